package org.counterweight.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a sample, its 80 totals, and the plans that the benchmark runs on them. */
final class Workload {
  static final int REPLICATES = 500;

  private static final String VARIABLES =
      IntStream.rangeClosed(1, SampleRow.VARIABLES)
          .mapToObj(j -> "y" + j)
          .collect(Collectors.joining(","));

  private static final String DESIGN =
      """
      data: sample.csv
      steps:
        - design: {weight: w, strata: [stratum], clusters: [psu]}
      """;

  private static final String WEIGHTING =
      """
        - weighting-class: {response: responded, classes: [agesex, education]}
        - calibrate: {totals: totals.csv, method: raking}
      """;

  /** A categorical variable, with its labels and its totals so far. */
  private record Margin(String name, String[] labels, double[] totals) {
    Margin(String name, int categories) {
      this(
          name,
          IntStream.range(0, categories)
              .mapToObj(c -> SampleRow.label(name.charAt(0), c))
              .toArray(String[]::new),
          new double[categories]);
    }

    /** Counts a row, and gives its label. */
    String add(int category, double weight) {
      totals[category] += weight;
      return labels[category];
    }
  }

  private final Margin region = new Margin("region", SampleRow.REGIONS);
  private final Margin ageSex = new Margin("agesex", SampleRow.AGE_SEX_GROUPS);
  private final Margin education = new Margin("education", SampleRow.EDUCATIONS);
  private final Margin tenure = new Margin("tenure", SampleRow.TENURES);
  private double tax;

  private Workload() {}

  static void write(int rows, Path folder) throws IOException {
    Files.createDirectories(folder);
    Workload workload = new Workload();
    workload.writeSample(rows, folder.resolve("sample.csv"));
    Files.writeString(folder.resolve("totals.csv"), workload.totals());
    String estimate =
        "  - estimate: {total: [" + VARIABLES + "], mean: [" + VARIABLES + "], by: [region]";
    Files.writeString(folder.resolve("plan.yaml"), DESIGN + WEIGHTING + estimate + "}\n");
    Files.writeString(
        folder.resolve("two-phase.yaml"),
        DESIGN
            + "  - subsample: {selected: responded, strata: [agesex]}\n"
            + "  - estimate: {total: [y1], mean: [y1]}\n");
    Files.writeString(
        folder.resolve("bootstrap.yaml"),
        DESIGN
            + WEIGHTING
            + "  - replicate: {method: bootstrap, replicates: %d, write-weights: false}\n"
                .formatted(REPLICATES)
            + estimate
            + ", variance: replicates}\n");
  }

  private void writeSample(int rows, Path file) throws IOException {
    SampleRow row = new SampleRow();
    StringBuilder text = new StringBuilder("id,psu,stratum,region,agesex,education,tenure,tax,w,");
    text.append("responded,").append(VARIABLES).append('\n');
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int id = 1; id <= rows; id++) {
        row.next();
        append(text, id, row);
        if (text.length() > 1 << 16 || id == rows) {
          out.append(text);
          text.setLength(0);
        }
      }
    }
  }

  private void append(StringBuilder text, int id, SampleRow row) {
    text.append(id).append(',').append(row.cluster + 1).append(',').append(row.stratum() + 1);
    text.append(',').append(region.add(row.region(), row.trueWeight));
    text.append(',').append(ageSex.add(row.ageSex, row.trueWeight));
    text.append(',').append(education.add(row.education, row.trueWeight));
    text.append(',').append(tenure.add(row.tenure, row.trueWeight));
    tax += row.trueWeight * (double) row.tax;
    text.append(',').append(row.tax).append(',');
    appendDecimal(text, row.weightInThousandths, 1000);
    text.append(row.responded ? ",1" : ",0");
    for (long value : row.valuesInTenths) {
      text.append(',');
      if (row.responded) {
        appendDecimal(text, value, 10);
      }
    }
    text.append('\n');
  }

  /** Writes parts/unit without zeros at the end. The unit is a power of ten. */
  private static void appendDecimal(StringBuilder text, long parts, int unit) {
    text.append(parts / unit);
    long rest = parts % unit;
    text.append(rest == 0 ? "" : ".");
    for (int digit = unit / 10; rest > 0; digit /= 10) {
      text.append(rest / digit);
      rest %= digit;
    }
  }

  private String totals() {
    StringBuilder text = new StringBuilder("variable,category,total\n");
    for (Margin margin : new Margin[] {region, ageSex, education, tenure}) {
      for (int c = 0; c < margin.labels.length; c++) {
        text.append(margin.name).append(',').append(margin.labels[c]).append(',');
        text.append(BigDecimal.valueOf(margin.totals[c]).toPlainString()).append('\n');
      }
    }
    return text + "tax,," + BigDecimal.valueOf(tax).toPlainString() + "\n";
  }
}
