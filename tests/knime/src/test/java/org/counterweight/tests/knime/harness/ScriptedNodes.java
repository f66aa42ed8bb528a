package org.counterweight.tests.knime.harness;

import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.node.DefaultNode;
import org.knime.node.DefaultNodeFactory;
import org.knime.node.parameters.NodeParameters;

/**
 * Nodes whose work is given by a test: one that makes a table, and one that passes over a table.
 */
public final class ScriptedNodes {
  private static final Map<String, Entry> SCRIPTS = new ConcurrentHashMap<>();

  private ScriptedNodes() {}

  /** The work of a node. */
  @FunctionalInterface
  public interface Script {
    /** Makes the output from the inputs, of which a source has none. */
    BufferedDataTable run(BufferedDataTable[] inputs, ExecutionContext context)
        throws CanceledExecutionException;
  }

  private record Entry(DataTableSpec spec, Script script) {}

  static String register(DataTableSpec spec, Script script) {
    String key = UUID.randomUUID().toString();
    SCRIPTS.put(key, new Entry(spec, script));
    return key;
  }

  static final class Parameters implements NodeParameters {
    String script = "";
  }

  /** No input. */
  public static final class Source extends DefaultNodeFactory {
    public Source() {
      super(node("Test Table", false));
    }
  }

  /** One input. */
  public static final class Pass extends DefaultNodeFactory {
    public Pass() {
      super(node("Test Pass", true));
    }
  }

  private static DefaultNode node(String name, boolean hasInput) {
    return DefaultNode.create()
        .name(name)
        .icon("")
        .shortDescription(name)
        .fullDescription(name)
        .sinceVersion(5, 8, 0)
        .ports(
            ports -> {
              if (hasInput) {
                ports.addInputTable("Input", "Input");
              }
              ports.addOutputTable("Output", "Output");
            })
        .model(
            model ->
                model
                    .parametersClass(Parameters.class)
                    .configure(
                        (in, out) -> {
                          Entry entry = SCRIPTS.get(in.<Parameters>getParameters().script);
                          out.setOutSpec(0, entry == null ? null : entry.spec());
                        })
                    .execute(
                        (in, out) -> {
                          Script script =
                              SCRIPTS.get(in.<Parameters>getParameters().script).script();
                          out.setOutData(0, script.run(in.getInTables(), in.getExecutionContext()));
                        }));
  }
}
