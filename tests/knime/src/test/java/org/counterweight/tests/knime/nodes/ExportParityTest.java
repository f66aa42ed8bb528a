package org.counterweight.tests.knime.nodes;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.counterweight.core.table.Table;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.CommandLine;
import org.counterweight.tests.knime.harness.Workflow;
import org.counterweight.tests.knime.templates.Comparison;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every option of every step keeps its meaning in an exported workflow. */
class ExportParityTest {
  static List<Plans.Example> examples() {
    return Plans.all();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void anExportedExampleGivesTheNumbersOfTheCommandLine(Plans.Example example) throws Exception {
    String text = example.text();
    check(example.data().asText(), "data: sample.csv\n" + text.substring(text.indexOf("steps:")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        data: sample.csv
        steps:
          - design: {weight: w, strata: stratum}
          - calibrate:
              totals: [{variable: "*", total: 6050}, {variable: x, total: 66000}]
              bounds: [0.75, none]
              weight-bounds: [none, 55]
        """,
        """
        data: sample.csv
        steps:
          - design: {weight: w, strata: stratum}
          - allocate: {name: tight, response: responded, cells: sex, variables: y, cv: 0.025}
          - allocate: {name: loose, response: responded, cells: sex, variables: y, cv: 0.2}
          - draw-follow-up: {from: tight, id: id}
        """,
        """
        data: sample.csv
        steps:
          - draw-follow-up:
              from: [{sex: f, nonrespondents: 40, follow_up: 7}, {sex: m, nonrespondents: 40, follow_up: 9}]
              response: responded
        """,
        """
        steps:
          - allocate:
              assumed: [{area: "01", N_d: 5000, n_d: 400, M_d: 150, cv_y: 1},
                        {area: "1", N_d: 9000, n_d: 500, M_d: 260, cv_y: 0.8}]
              domains: area
              cv: 0.07
        """
      })
  void openBoundsAndTablesFromElsewhereAreWiredAsThePlanMeans(String plan) throws Exception {
    check(Rows.survey().asText(), plan);
  }

  private static void check(Table sample, String text) throws Exception {
    Path folder = Build.scratch();
    try (CSVPrinter csv =
        new CSVPrinter(Files.newBufferedWriter(folder.resolve("sample.csv")), CSVFormat.RFC4180)) {
      csv.printRecord(sample.names());
      for (int k = 0; k < sample.rowCount(); k++) {
        for (String name : sample.names()) {
          csv.print(sample.categories(name).text(k));
        }
        csv.println();
      }
    }
    Path plan = Files.writeString(folder.resolve("plan.yaml"), text);
    try (Workflow flow = Workflow.open(CommandLine.export(plan))) {
      flow.execute();
      Comparison.with(plan).check(flow);
    }
  }
}
