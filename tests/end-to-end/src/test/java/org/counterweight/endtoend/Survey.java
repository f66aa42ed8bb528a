package org.counterweight.endtoend;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A small job in a folder. Post-stratified, its total is 1200.5 * 3.5 + 3000 * 15 = 49201.75. */
record Survey(Path folder) {
  static final double TOTAL = 49201.75;
  static final String SAMPLE =
      """
      id,region,w,y
      1,Zürich,10.5,2.5
      2,Zürich,10.5,4.5
      3,Bern,20,10
      4,Bern,20,20
      """;
  static final String TOTALS = "region,total\nZürich,1200.5\nBern,3000\n";
  static final String PLAN =
      """
      data: sample.csv
      steps:
        - design: {weight: w}
        - post-stratify: {totals: totals.csv}
        - estimate: {total: y}
      """;

  static Survey in(Path folder) throws IOException {
    return new Survey(folder)
        .with("sample.csv", SAMPLE)
        .with("totals.csv", TOTALS)
        .with("plan.yaml", PLAN);
  }

  Survey with(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return this;
  }

  Path plan() {
    return folder.resolve("plan.yaml");
  }

  Path out() {
    return folder.resolve("out");
  }

  Outcome run(Object... flags) {
    return Outcome.of(
        Stream.concat(Stream.of("run", plan(), "--out", out()), Stream.of(flags)).toArray());
  }

  Results results() {
    return new Results(out());
  }

  double total() {
    return results().number("estimates", "", "estimate");
  }
}
