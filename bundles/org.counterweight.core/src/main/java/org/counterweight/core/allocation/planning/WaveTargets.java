package org.counterweight.core.allocation.planning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.counterweight.core.allocation.input.Domains;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.allocation.input.TargetCvs;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The planner's target CVs.
 *
 * @param waves each wave's targets, with those of earlier waves that it does not tighten
 * @param table where they came from, if not from maps
 */
record WaveTargets(List<Map<Quantity, Double>> waves, @Nullable OptionTable table) {
  private static final String OPTION = "targets";
  private static final int MOST_WAVES = 100;

  /** Reads a map from variable to CV, a list of such maps, or a table. */
  static WaveTargets read(Options options, List<String> domains) {
    Object given = options.raw(OPTION);
    if (given == null) {
      return new WaveTargets(List.of(Map.of()), null);
    }
    List<?> items = given instanceof List<?> list ? list : List.of(given);
    if (items.get(0) instanceof Map<?, ?> first && !isRow(first)) {
      try {
        return new WaveTargets(nested(fromMaps(options, items, domains)), null);
      } catch (InputException e) {
        throw e.in("option '" + OPTION + "'");
      }
    }
    OptionTable table =
        Objects.requireNonNull(
            OptionTable.read(
                options, OPTION, List.of("variable", "statistic"), List.of("cv", "wave")));
    List<Map<Quantity, Double>> waves = fromTable(options, table, domains);
    return new WaveTargets(table.named(() -> nested(waves)), table);
  }

  /** Refuses a domain that the data lacks, and warns of CVs in per cent. */
  void check(Domains domains, Notes notes) {
    TargetCvs.warnOfPercentages(
        waves.stream().flatMap(wave -> wave.values().stream()).mapToDouble(cv -> cv), notes);
    if (table != null && table.rowCount() > 0) {
      table.warnOfUnread(domains.names(), notes);
      List<List<String>> labels = table.labels(domains.names());
      for (int row = 0; row < labels.size(); row++) {
        domains.check(labels.get(row), table, row);
      }
    }
  }

  /** Every quantity that has a target in some wave. */
  List<Quantity> quantities() {
    return List.copyOf(waves.get(waves.size() - 1).keySet());
  }

  private static boolean isRow(Map<?, ?> map) {
    return map.containsKey("variable") && map.containsKey("cv");
  }

  private static List<Map<Quantity, Double>> fromMaps(
      Options options, List<?> items, List<String> domains) {
    List<Map<Quantity, Double>> waves = new ArrayList<>();
    for (Object item : items) {
      if (!(item instanceof Map<?, ?> map)) {
        throw new InputException("each wave needs a map such as {income: 0.05}. Correct it.");
      }
      Map<Quantity, Double> wave = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        String variable = String.valueOf(entry.getKey());
        String text = String.valueOf(entry.getValue());
        double cv = NumberText.parse(text);
        if (!(cv > 0)) {
          throw new InputException(
              "the CV of %s is %s, but must be a number above 0, such as 0.05 for 5 %%."
                  .formatted(Wording.quote(variable), Wording.quote(text)));
        }
        wave.put(Quantity.read(options, "", variable, Collections.nCopies(domains.size(), "")), cv);
      }
      waves.add(wave);
    }
    return waves;
  }

  private static List<Map<Quantity, Double>> fromTable(
      Options options, OptionTable table, List<String> domains) {
    List<Map<Quantity, Double>> waves = new ArrayList<>(List.of(new LinkedHashMap<>()));
    if (table.rowCount() == 0) {
      return waves;
    }
    double[] cv = table.required("cv", v -> v > 0, "above 0, such as 0.05 for 5 %");
    double[] wave =
        table.optional(
            "wave",
            1,
            v -> v == Math.rint(v) && v >= 1 && v <= MOST_WAVES,
            "a whole number from 1 to " + MOST_WAVES);
    while (waves.size() < Arrays.stream(wave).max().orElse(1)) {
      waves.add(new LinkedHashMap<>());
    }
    table.named(() -> table.table().categories("variable", row -> true));
    List<List<String>> labels = table.labels(domains);
    for (int row = 0; row < cv.length; row++) {
      String statistic = table.text(row, "statistic");
      String variable = table.text(row, "variable");
      List<String> domain = labels.get(row);
      Quantity quantity = table.named(() -> Quantity.read(options, statistic, variable, domain));
      if (waves.get((int) wave[row] - 1).put(quantity, cv[row]) != null) {
        throw table.fault(
            row,
            "variable",
            "this target was listed before. Keep one row, or tell them apart by 'wave' or by the"
                + " columns in 'domains'.");
      }
    }
    return waves;
  }

  /** Carries targets forward to later waves, and refuses one that loosens. */
  private static List<Map<Quantity, Double>> nested(List<Map<Quantity, Double>> waves) {
    List<Map<Quantity, Double>> nested = new ArrayList<>();
    Map<Quantity, Double> inForce = new LinkedHashMap<>();
    for (Map<Quantity, Double> wave : waves) {
      if (wave.isEmpty() && waves.size() > 1) {
        throw new InputException(
            "wave %d has no target. Number the waves 1, 2 and so on.".formatted(nested.size() + 1));
      }
      wave.forEach(
          (quantity, cv) -> {
            Double earlier = inForce.put(quantity, cv);
            if (earlier != null && cv > earlier) {
              throw new InputException(
                  "wave %d loosens the CV of %s from %s to %s. Waves only add units, so list them from the loosest to the tightest."
                      .formatted(
                          nested.size() + 1,
                          Wording.quote(quantity.variable()),
                          Wording.number(earlier),
                          Wording.number(cv)));
            }
          });
      nested.add(new LinkedHashMap<>(inForce));
    }
    if (inForce.size() > Limits.TOTALS || nested.size() > MOST_WAVES) {
      throw new InputException(
          "the limits are %d targets and %d waves. Give fewer."
              .formatted(Limits.TOTALS, MOST_WAVES));
    }
    return nested;
  }
}
