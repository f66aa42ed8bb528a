package org.counterweight.tests.knime.nodes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.counterweight.core.plan.StepKinds;
import org.counterweight.core.step.StepKind;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Port;
import org.counterweight.tests.knime.harness.Workflow;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.config.base.ConfigEntries;

/** Adds nodes to a workflow with the options of a plan, as a user would enter them. */
final class Wiring {
  private Wiring() {}

  /** Adds one step, written as in a plan: {@code design: {weight: w}}. */
  static FlowNode add(Workflow flow, Port sample, String step) throws Exception {
    return chain(flow, sample, Plans.steps("steps: [" + step + "]")).get(0);
  }

  static List<FlowNode> chain(Workflow flow, Port data, List<Plans.Written> steps)
      throws Exception {
    List<FlowNode> nodes = new ArrayList<>();
    Port sample = data;
    for (Plans.Written step : steps) {
      Map<String, Object> options = new LinkedHashMap<>(step.options());
      options.remove("name");
      Map<String, Port> tables = new HashMap<>();
      if (step.node() == SurveyNode.FOLLOW_UP_SAMPLER && !options.containsKey("from")) {
        tables.put("from", nodes.get(nodes.size() - 1).out(0));
      }
      for (String option : step.node().tableOptions()) {
        if (options.containsKey(option)) {
          tables.put(option, Rows.of(options.remove(option)).addTo(flow));
        }
      }
      Object assumed = options.replace("assumed", true);
      FlowNode node = flow.add(step.node().factory());
      setPorts(node, tables.keySet());
      node.connect(0, assumed == null ? sample : Rows.of(assumed).addTo(flow));
      int port = 1;
      for (String option : step.node().tableOptions()) {
        if (tables.containsKey(option)) {
          node.connect(port++, tables.get(option));
        }
      }
      node.configure(settings -> enter(settings, "", options));
      nodes.add(node);
      if (passesSampleOn(step.node())) {
        sample = node.out(0);
      }
    }
    return nodes;
  }

  static boolean passesSampleOn(SurveyNode node) {
    return node == SurveyNode.FOLLOW_UP_SAMPLER
        || (node != SurveyNode.WEIGHTING_REPORT
            && StepKinds.named(node.kind()).role() != StepKind.Role.TABLES);
  }

  static String key(String option) {
    return Pattern.compile("-(.)")
        .matcher(option)
        .replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
  }

  private static void setPorts(FlowNode node, Set<String> wanted) {
    var creation = node.container().getNode().getCopyOfCreationConfig().orElseThrow();
    creation
        .getPortConfig()
        .orElseThrow()
        .getExtendablePorts()
        .forEach(
            (group, ports) -> {
              if (wanted.contains(group) && ports.canAddPort()) {
                ports.addPort(BufferedDataTable.TYPE);
              } else if (!wanted.contains(group) && ports.hasConfiguredPorts()) {
                ports.removeLastPort();
              }
            });
    node.manager().replaceNode(node.id(), creation);
  }

  private static void enter(NodeSettings settings, String prefix, Map<String, Object> options) {
    options.forEach(
        (option, value) -> {
          String key = key(prefix + option);
          List<?> items = value instanceof List<?> list ? list : List.of(value);
          if (option.equals("ratio")) {
            enterRatios(settings.addNodeSettings(key), items);
          } else if (value instanceof Map<?, ?>) {
            enter(settings, option + "-", Plans.map(value));
          } else if (settings.containsKey(key + "Lower")) {
            set(settings, key + "Lower", items.subList(0, 1));
            set(settings, key + "Upper", items.subList(1, 2));
          } else {
            set(settings, key, items);
          }
        });
  }

  private static void enterRatios(NodeSettingsWO array, List<?> ratios) {
    for (int i = 0; i < ratios.size(); i++) {
      String[] parts = ratios.get(i).toString().split("/", 2);
      var ratio = array.addNodeSettings(Integer.toString(i));
      ratio.addString("numerator", parts[0]);
      ratio.addString("denominator", parts[1]);
    }
  }

  private static void set(NodeSettings settings, String key, List<?> items) {
    assertThat(settings.keySet()).contains(key);
    String text = items.get(0).toString();
    if (settings.containsKey(key + "_is_present")) {
      settings.addBoolean(key + "_is_present", true);
    }
    ConfigEntries type = settings.getEntry(key).getType();
    switch (type) {
      case xint -> settings.addInt(key, Integer.parseInt(text));
      case xdouble -> settings.addDouble(key, Double.parseDouble(text));
      case xboolean -> settings.addBoolean(key, Boolean.parseBoolean(text));
      case config ->
          settings.addStringArray(key, items.stream().map(Object::toString).toArray(String[]::new));
      default -> {
        boolean choice = settings.getString(key, "").matches("[A-Z_]{2,}");
        settings.addString(key, choice ? text.toUpperCase(Locale.ROOT).replace('-', '_') : text);
      }
    }
  }
}
