package org.counterweight.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.counterweight.cli.Main;
import org.counterweight.core.plan.StepKinds;
import org.counterweight.core.step.StepKind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** The files of an exported workflow. That KNIME runs them is shown in tests/knime. */
class ExportTest {
  private static final String SAMPLE =
      """
      h;w;r;y;note
      01;1,5;1;10;a "b"
      01;2;0;NA;
      1;3;1;30;c
      1;4;1;40;d
      """;
  private static final String PLAN =
      """
      data: sample.csv
      steps:
        - design: {weight: w, strata: h}
        - estimate: {name: before, mean: y}
        - weighting-class: {response: r, classes: h, min-respondents: 1}
        - calibrate:
            totals: [{variable: h, category: "01", total: 5}, {variable: h, category: "1", total: 9}]
            method: logit
            bounds: [0.5, 2]
        - estimate: {ratio: y/w, variance: double-sum}
      """;

  @TempDir Path folder;
  private final StringWriter said = new StringWriter();

  @Test
  void everyOptionOfEveryStepHasASettingOrAPort() {
    for (StepKind step : StepKinds.all()) {
      NodeKind node = NodeKind.of(step.name());
      assertThat(step.options())
          .as("options of " + step.name() + " in nodes.properties")
          .allMatch(
              option ->
                  node.takesTable(option)
                      || node.settings().keySet().stream()
                          .anyMatch(key -> key.matches(NodeSettings.key(option) + "([A-Z].*)?")));
    }
  }

  @Test
  void theDataIsCopiedInOnePlainFormWithCodesAsText() throws Exception {
    Map<String, String> files = export(PLAN);
    assertThat(files.get("data/sample.csv"))
        .isEqualTo(
            """
            "h","w","r","y","note"
            "01",1.5,1,10,"a ""b\"""
            "01",2,0,,
            "1",3,1,30,"c"
            "1",4,1,40,"d"
            """);
    assertThat(files.get("data/step-4-totals.csv")).contains("\"h\",\"01\",5\n");
    String reader = files.get("CSV Reader (#1)/settings.xml");
    String specs = "model table_spec_config_Internals individual_specs sample.csv ";
    assertThat(value(reader, specs + "0 type class")).isEqualTo("java.lang.String");
    assertThat(value(reader, specs + "1 type class")).isEqualTo("java.lang.Double");
    assertThat(value(reader, specs + "3 type class")).isEqualTo("java.lang.Integer");
    assertThat(said.toString()).contains("copy of the sample");
  }

  @Test
  void aColumnThatNoStepReadsIsNumericOnlyIfThatLosesNothing() throws Exception {
    Files.writeString(
        folder.resolve("other.csv"), "w,answers,zip,age\n1.5,\"1,200\",0123,NA\n2.5,3,4567,40\n");
    assertThat(export("data: other.csv\nsteps:\n  - design: {weight: w}\n").get("data/sample.csv"))
        .endsWith("\n1.5,\"1,200\",\"0123\",\n2.5,\"3\",\"4567\",40\n");
  }

  @Test
  void optionsBecomeTypedSettings() throws Exception {
    Map<String, String> files = export(PLAN);
    String classes = files.get("Weighting Class (#4)/settings.xml");
    assertThat(value(classes, "model classes 0")).isEqualTo("h");
    assertThat(value(classes, "model minRespondents")).isEqualTo("1");
    String calibration = files.get("GREG Calibration (#6)/settings.xml");
    assertThat(value(calibration, "model boundsLower")).isEqualTo("0.5");
    assertThat(value(calibration, "model boundsUpper")).isEqualTo("2.0");
    String variance = files.get("Two-Phase Variance (#7)/settings.xml");
    assertThat(value(variance, "model variance")).isEqualTo("DOUBLE_SUM");
    assertThat(value(variance, "model ratio 0 denominator")).isEqualTo("w");
  }

  @Test
  void theSamplePassesTheEstimatesByAndFlowsFromLeftToRight() throws Exception {
    String workflow = export(PLAN).get("workflow.knime");
    List<String> wires = new ArrayList<>();
    List<String> places =
        new ArrayList<>(List.of(place(workflow, "1", 0) + "," + place(workflow, "1", 1)));
    for (int i = 0; i < 6; i++) {
      String wire = "connections connection_" + i;
      String from = value(workflow, wire + " sourceID");
      String to = value(workflow, wire + " destID");
      wires.add(from + ">" + to + ":" + value(workflow, wire + " destPort"));
      assertThat(place(workflow, from, 0)).isLessThan(place(workflow, to, 0));
      places.add(place(workflow, "" + (i + 2), 0) + "," + place(workflow, "" + (i + 2), 1));
    }
    assertThat(wires).containsExactly("1>2:1", "2>3:1", "2>4:1", "4>6:1", "5>6:2", "6>7:1");
    assertThat(places).doesNotHaveDuplicates();
  }

  @Test
  void aRefusedExportLeavesTheEarlierFileAndNothingElse() throws Exception {
    export(PLAN);
    byte[] earlier = Files.readAllBytes(folder.resolve("survey.knwf"));
    assertThat(call(PLAN.replace("mean: y", "mean: note"), "survey.knwf")).isEqualTo(2);
    assertThat(said.toString()).contains("note", "not a number");
    assertThat(folder.resolve("survey.knwf")).hasBinaryContent(earlier);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).hasSize(3);
    }
  }

  @Test
  void anOptionThatANodeCannotHoldIsRefusedRatherThanDropped() throws IOException {
    String plan =
        "data: sample.csv\nsteps: [design, {calibrate: {response: y, estimated-totals: {}}}]";
    assertThat(call(plan, "survey.knwf")).isEqualTo(2);
    assertThat(said.toString()).contains("estimated-totals", "would take as not set");
  }

  @Test
  void theTargetMustBeAWorkflowFile() throws IOException {
    assertThat(call(PLAN, "sample.csv")).isEqualTo(2);
    assertThat(said.toString()).contains("ends in .knwf");
    assertThat(folder.resolve("sample.csv")).hasContent(SAMPLE);
  }

  private int call(String plan, String target) throws IOException {
    Files.writeString(folder.resolve("sample.csv"), SAMPLE);
    Path file = Files.writeString(folder.resolve("plan.yaml"), plan);
    PrintWriter out = new PrintWriter(said);
    return Main.run(out, out, "export", file.toString(), "--to", folder.resolve(target).toString());
  }

  private Map<String, String> export(String plan) throws IOException {
    int status = call(plan, "survey.knwf");
    assertThat(status).as(said.toString()).isZero();
    Map<String, String> files = new HashMap<>();
    try (ZipFile zip = new ZipFile(folder.resolve("survey.knwf").toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        assertThat(entry.getName()).startsWith("survey/");
        files.put(
            entry.getName().substring("survey/".length()),
            new String(zip.getInputStream(entry).readAllBytes(), UTF_8));
      }
    }
    return files;
  }

  private static int place(String workflow, String node, int axis) throws XPathExpressionException {
    return Integer.parseInt(
        value(workflow, "nodes node_" + node + " ui_settings extrainfo.node.bounds " + axis));
  }

  /** The value at a path of keys, which spaces separate. */
  private static String value(String xml, String keys) throws XPathExpressionException {
    String path = "/*/*[@key='" + keys.replace(" ", "']/*[@key='") + "']/@value";
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(path, new InputSource(new StringReader(xml)));
  }
}
