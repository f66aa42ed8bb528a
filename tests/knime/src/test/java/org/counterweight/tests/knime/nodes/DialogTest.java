package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.config.base.AbstractConfigEntry;
import org.knime.core.node.workflow.NativeNodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.webui.node.NodeWrapper;
import org.knime.core.webui.node.dialog.NodeDialogManager;
import org.w3c.dom.Element;

/** What a user sees of each node before running it, and what a saved workflow holds of it. */
class DialogTest {
  @ParameterizedTest
  @EnumSource
  void everySettingHasOneControlWithATitleAndADescription(SurveyNode kind) throws Exception {
    try (Workflow flow = Workflow.create()) {
      FlowNode node = flow.add(kind.factory(), Rows.survey().addTo(flow));
      JsonNode dialog = node.dialog();
      List<String> scopes = dialog.get("ui_schema").findValuesAsText("scope");
      Set<String> titles = new HashSet<>();
      for (String key : node.settings()) {
        if (!key.endsWith("_is_present")) {
          JsonNode field = dialog.at("/schema/properties/model/properties/" + key);
          assertThat(titles.add(field.path("title").asText())).as("own title of " + key).isTrue();
          assertThat(field.path("description").asText()).as(key).hasSizeGreaterThan(20);
          assertThat(scopes).contains("#/properties/model/properties/" + key);
        }
      }
      assertThat(titles).isNotEmpty().doesNotContain("");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theDescriptionCoversEveryPortAndHasKeywords(SurveyNode kind) throws Exception {
    try (Workflow flow = Workflow.create()) {
      NativeNodeContainer node = flow.add(kind.factory()).container();
      Element description = node.getNode().getFactory().getXMLDescription();
      var texts = node.getNode().invokeGetNodeDescription();
      assertThat(texts.getIntro().orElseThrow()).hasSizeGreaterThan(300);
      assertThat(texts.getShortDescription().orElseThrow()).endsWith(".");
      assertThat(description.getElementsByTagName("keyword").getLength()).isGreaterThan(4);
      assertThat(description.getElementsByTagName("outPort").getLength())
          .isEqualTo(node.getNrOutPorts() - 1);
      assertThat(
              description.getElementsByTagName("inPort").getLength()
                  + description.getElementsByTagName("dynInPort").getLength())
          .isEqualTo(1 + kind.tableOptions().size());
    }
  }

  @Test
  void everyNodeHasAnIconOfItsOwn() throws Exception {
    Set<String> icons = new HashSet<>();
    try (Workflow flow = Workflow.create()) {
      for (SurveyNode kind : SurveyNode.values()) {
        try (InputStream in = flow.add(kind.factory()).container().getIcon().openStream()) {
          icons.add(Arrays.toString(in.readAllBytes()));
        }
      }
    }
    assertThat(icons).hasSameSizeAs(SurveyNode.values());
  }

  @Test
  void choosersOfferOnlyColumnsOfAFittingType() throws Exception {
    try (Workflow flow = Workflow.create()) {
      FlowNode design = Wiring.add(flow, Rows.survey().addTo(flow), "design: {weight: w}");
      JsonNode dialog = flow.add(SurveyNode.TWO_PHASE_VARIANCE.factory(), design.out(0)).dialog();
      assertThat(choices(dialog, "mean")).contains("y", "psu").doesNotContain("region", "");
      assertThat(choices(dialog, "by"))
          .contains("region", "psu", "responded")
          .doesNotContain("weight_1_design");
      assertThat(choices(dialog, "earlyResponse"))
          .startsWith("")
          .contains("early")
          .doesNotContain("region");
      assertThat(choices(dialog, "weightColumn")).containsExactly("", "weight_1_design");
    }
  }

  @Test
  void anOptionShowsOnlyWhileItAppliesAndAHiddenValueDoesNotCount() throws Exception {
    try (Workflow flow = Workflow.create()) {
      FlowNode design =
          Wiring.add(
              flow, Rows.survey().addTo(flow), "design: {weight: w, probability: half_chance}");
      JsonNode rule =
          design.dialog().get("ui_schema").findParents("rule").stream()
              .filter(control -> control.path("scope").asText().endsWith("/probability"))
              .findFirst()
              .orElseThrow()
              .get("rule");
      assertThat(rule.get("effect").asText()).isEqualTo("HIDE");
      assertThat(rule.findValuesAsText("scope"))
          .containsExactly("#/properties/model/properties/weight");
      flow.execute();
      assertThat(Rows.numbers(design.table(0), "weight_1_design"))
          .isEqualTo(Rows.numbers(design.table(0), "w"));
    }
  }

  /** The pinned file may gain a setting or a choice, but nothing in it may change or go. */
  @ParameterizedTest
  @EnumSource
  void savedSettingsKeepTheirKeysTypesDefaultsAndChoices(SurveyNode kind) throws Exception {
    List<String> found = new ArrayList<>();
    try (Workflow flow = Workflow.create()) {
      FlowNode node = flow.add(kind.factory());
      NodeSettings settings = node.settings();
      JsonNode fields = node.dialog().at("/schema/properties/model/properties");
      for (String key : settings) {
        AbstractConfigEntry entry = settings.getEntry(key);
        String value =
            entry instanceof NodeSettings list
                ? "list of " + list.keySet().stream().filter(k -> !k.equals("array-size")).count()
                : entry.toStringValue();
        List<String> choices = new ArrayList<>(fields.path(key).findValuesAsText("const"));
        fields.path(key).at("/items/properties").fieldNames().forEachRemaining(choices::add);
        found.add(
            String.join(
                    " ",
                    kind.kind(),
                    key,
                    entry.getType().name(),
                    "=",
                    value,
                    String.join("|", choices))
                .strip());
      }
      var ports =
          node.container()
              .getNode()
              .getCopyOfCreationConfig()
              .orElseThrow()
              .getPortConfig()
              .orElseThrow();
      found.add(
          kind.kind()
              + " ports "
              + ports.getPortGroupNames()
              + ", inputs at first: "
              + ports.getInputPorts().length);
    }
    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            Plans.resource("saved-settings.txt")
                .lines()
                .filter(line -> line.startsWith(kind.kind() + " "))
                .toList());
  }

  @ParameterizedTest
  @EnumSource
  void anAbsentKeyTakesItsDefaultAndLeavesTheOthers(SurveyNode kind) throws Exception {
    try (Workflow flow = Workflow.create()) {
      FlowNode node = flow.add(kind.factory());
      NodeSettings expected = node.settings();
      String key =
          expected.keySet().stream()
              .filter(k -> expected.getString(k, "?").isEmpty())
              .reduce((a, b) -> b)
              .orElseThrow();
      expected.addString(key, "kept");
      node.load(settings -> settings.addString(key, "kept"));
      NodeSettings loaded = new NodeSettings("model");
      node.container().getNode().saveModelSettingsTo(loaded);
      assertThat(loaded.isIdentical(expected)).as(loaded + " is " + expected).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("org.counterweight.tests.knime.nodes.Plans#all")
  void applyingADialogStoresWhatItShows(Plans.Example example) throws Exception {
    try (Workflow flow = Workflow.create()) {
      List<FlowNode> nodes = Wiring.chain(flow, example.data().addTo(flow), example.steps());
      for (FlowNode node : nodes) {
        NodeSettings before = node.settings();
        String shown =
            "{\"data\": %s, \"flowVariableSettings\": {}}".formatted(node.dialog().get("data"));
        node.load(settings -> {});
        NodeContext.pushContext(node.container());
        try {
          NodeDialogManager.getInstance()
              .getDataServiceManager()
              .callApplyDataService(NodeWrapper.of(node.container()), shown);
        } finally {
          NodeContext.removeLastContext();
        }
        assertThat(node.settings().isIdentical(before)).as(node.container().getName()).isTrue();
      }
    }
  }

  private static List<String> choices(JsonNode dialog, String key) {
    List<String> ids = new ArrayList<>();
    for (JsonNode update : dialog.get("initialUpdates")) {
      if (update.path("scope").asText().equals("#/properties/model/properties/" + key)) {
        update.at("/values/0/value").forEach(choice -> ids.add(choice.get("id").asText()));
      }
    }
    return ids;
  }
}
