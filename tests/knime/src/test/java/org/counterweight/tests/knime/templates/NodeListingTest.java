package org.counterweight.tests.knime.templates;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.counterweight.tests.knime.harness.Build;
import org.counterweight.tests.knime.harness.FlowNode;
import org.counterweight.tests.knime.harness.Workflow;
import org.junit.jupiter.api.Test;
import org.knime.core.node.Node;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.context.ports.ModifiablePortsConfiguration;
import org.knime.node.parameters.Widget;

/** The command line has no KNIME to ask, so its export works from a listing of the nodes. */
class NodeListingTest {
  private static final String LISTING =
      "bundles/org.counterweight.cli/src/main/resources/org/counterweight/cli/export/nodes.properties";
  private static final String HEAD =
      """
      # The node of each kind of step: its table ports in order (? marks an optional one), and the
      # keys of its settings by type. NodeListingTest, in tests/knime, holds this to the real nodes.
      """;
  private static final Pattern STEP = Pattern.compile("this is the step\\s+<tt>([a-z-]+)</tt>");

  @Test
  void theListingDescribesTheRealNodes() throws Exception {
    StringBuilder listing = new StringBuilder(HEAD);
    try (Workflow flow = Workflow.create()) {
      for (String factory : Build.factories()) {
        listing.append('\n').append(describe(flow.add(factory)));
      }
    }
    Path real = Build.root().resolve("tests/knime/target/nodes.properties");
    Files.writeString(real, listing);
    assertThat(Build.root().resolve(LISTING))
        .as("If the nodes changed on purpose, copy " + real + " over the listing")
        .hasSameTextualContentAs(real);
  }

  private static String describe(FlowNode flowNode) throws Exception {
    Node node = flowNode.container().getNode();
    Class<?> factory = node.getFactory().getClass();
    Matcher step = STEP.matcher(node.invokeGetNodeDescription().getIntro().orElseThrow());
    String kind = step.find() ? step.group(1) : "report";
    StringBuilder text = new StringBuilder();
    text.append(kind).append(".name = ").append(node.getName()).append('\n');
    text.append(kind).append(".factory = ").append(factory.getName()).append('\n');

    Map<String, List<String>> entries = new TreeMap<>();
    ModifiablePortsConfiguration ports =
        node.getCopyOfCreationConfig().orElseThrow().getPortConfig().orElseThrow();
    for (String group : ports.getPortGroupNames().stream().skip(1).toList()) {
      if (ports.getGroup(group).definesInputPorts()) {
        boolean optional = ports.getExtendablePorts().containsKey(group);
        entries
            .computeIfAbsent("tables", k -> new ArrayList<>())
            .add(group + (optional ? "?" : ""));
      }
    }
    NodeSettings saved = flowNode.settings();
    Class<?> parameters =
        factory.getClassLoader().loadClass(factory.getName().replace("NodeFactory", "Parameters"));
    for (Class<?> type = parameters; type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.isAnnotationPresent(Widget.class)) {
          assertThat(saved.keySet()).contains(field.getName());
          entries.computeIfAbsent(storage(field), k -> new ArrayList<>()).add(field.getName());
        }
      }
    }
    entries.forEach(
        (entry, words) -> text.append(kind + "." + entry + " = " + String.join(" ", words) + "\n"));
    return text.toString();
  }

  private static String storage(Field field) {
    String type = field.getGenericType().getTypeName().replaceAll("[\\w.]*[.$]", "");
    return switch (field.getType().isEnum() ? "enum" : type) {
      case "String" -> "text";
      case "String[]" -> "texts";
      case "enum" -> "choice";
      case "boolean" -> "flag";
      case "int" -> "whole";
      case "double" -> "number";
      case "Optional<Integer>" -> "optional-whole";
      case "Optional<Double>" -> "optional-number";
      case "Ratio[]" -> "ratios";
      default -> throw new AssertionError("The export cannot write " + field);
    };
  }
}
