package org.counterweight.tests.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.RowKey;
import org.knime.core.data.def.DefaultRow;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.extension.NodeFactoryProvider;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.WorkflowCreationHelper;
import org.knime.core.node.workflow.WorkflowLoadHelper;
import org.knime.core.node.workflow.WorkflowManager;
import org.knime.core.node.workflow.WorkflowPersistor.LoadResultEntry.LoadResultEntryType;
import org.knime.core.node.workflow.WorkflowPersistor.WorkflowLoadResult;
import org.knime.core.node.workflow.contextv2.WorkflowContextV2;
import org.knime.core.util.FileUtil;

/** A workflow in the running KNIME, built by a test or opened from a file. */
public final class Workflow implements AutoCloseable {
  private final Path folder;
  private WorkflowManager manager;

  private Workflow(Path folder, WorkflowManager manager) {
    this.folder = folder;
    this.manager = manager;
  }

  public static Workflow create() throws Exception {
    Path folder = Files.createDirectory(Build.scratch().resolve("workflow"));
    return new Workflow(
        folder,
        WorkflowManager.ROOT.createAndAddProject(
            "test", new WorkflowCreationHelper(context(folder))));
  }

  /** Imports a {@code .knwf} file. Any warning or error while loading fails the test. */
  public static Workflow open(Path archive) throws Exception {
    Path unpacked = Build.scratch();
    FileUtil.unzip(archive.toFile(), unpacked.toFile());
    try (Stream<Path> folders = Files.list(unpacked)) {
      Path folder = folders.findFirst().orElseThrow();
      return new Workflow(folder, load(folder));
    }
  }

  private static WorkflowContextV2 context(Path folder) {
    return WorkflowContextV2.builder()
        .withAnalyticsPlatformExecutor(
            executor ->
                executor
                    .withCurrentUserAsUserId()
                    .withLocalWorkflowPath(folder)
                    .withMountpoint("LOCAL", folder.getParent()))
        .withLocalLocation()
        .build();
  }

  private static WorkflowManager load(Path folder) throws Exception {
    WorkflowLoadResult result =
        WorkflowManager.loadProject(
            folder.toFile(), new ExecutionMonitor(), new WorkflowLoadHelper(context(folder)));
    assertThat(result.getType())
        .as(result.getFilteredError("", LoadResultEntryType.Warning))
        .isEqualTo(LoadResultEntryType.Ok);
    return result.getWorkflowManager();
  }

  public WorkflowManager manager() {
    return manager;
  }

  /** The nodes in the order of their numbers. */
  public List<FlowNode> nodes() {
    return manager.getNodeContainers().stream()
        .sorted(Comparator.comparing(NodeContainer::getID))
        .map(node -> new FlowNode(manager, node.getID()))
        .toList();
  }

  /** The same node after {@link #saveAndReload}. */
  public FlowNode reloaded(FlowNode node) {
    return new FlowNode(manager, manager.getID().createChild(node.id().getIndex()));
  }

  /** Adds a registered node, and connects its first inputs. */
  public FlowNode add(String factoryClass, Port... inputs) throws Exception {
    FlowNode node =
        new FlowNode(
            manager,
            manager.createAndAddNode(
                NodeFactoryProvider.getInstance()
                    .getNodeFactory(factoryClass)
                    .orElseThrow(() -> new AssertionError("Not registered: " + factoryClass))));
    for (int i = 0; i < inputs.length; i++) {
      node.connect(i, inputs[i]);
    }
    return node;
  }

  /** Adds a node that gives these rows. */
  public FlowNode table(DataTableSpec spec, Iterable<? extends DataRow> rows) throws Exception {
    return scripted(
        spec,
        (inputs, context) -> {
          BufferedDataContainer table = context.createDataContainer(spec);
          rows.forEach(table::addRowToTable);
          table.close();
          return table.getTable();
        });
  }

  /** Adds a node that gives these rows, keyed Row0, Row1 and so on. */
  public FlowNode table(DataTableSpec spec, DataCell[]... rows) throws Exception {
    DataRow[] keyed = new DataRow[rows.length];
    for (int i = 0; i < rows.length; i++) {
      keyed[i] = new DefaultRow(RowKey.createRowKey((long) i), rows[i]);
    }
    return table(spec, List.of(keyed));
  }

  /** Adds a node with no input or one, whose output has this spec and is made by the script. */
  public FlowNode scripted(DataTableSpec spec, ScriptedNodes.Script script, Port... input)
      throws Exception {
    Class<?> factory = input.length == 0 ? ScriptedNodes.Source.class : ScriptedNodes.Pass.class;
    String key = ScriptedNodes.register(spec, script);
    return add(factory.getName(), input).configure(model -> model.addString("script", key));
  }

  /** Adds the stock CSV Reader. It guesses the types, and has no spec until it has executed. */
  public FlowNode csv(Path file) throws Exception {
    return add("org.knime.base.node.io.filehandling.csv.reader.CSVTableReaderNodeFactory")
        .configure(
            model -> {
              var path =
                  model
                      .getNodeSettings("settings")
                      .getNodeSettings("file_selection")
                      .getNodeSettings("path");
              path.addBoolean("location_present", true);
              path.addString("file_system_type", "LOCAL");
              path.addString("path", file.toAbsolutePath().toString());
            });
  }

  /** Executes what can be executed, and says whether that was every node. */
  public boolean tryExecute() throws InterruptedException {
    manager.executeAll();
    await();
    return nodes().stream().allMatch(FlowNode::isExecuted);
  }

  /** Executes every node, or fails with the messages of all. */
  public void execute() throws InterruptedException {
    if (!tryExecute()) {
      throw new AssertionError("Not every node executed: " + states(manager));
    }
  }

  /** Waits until no node is executing. */
  public void await() throws InterruptedException {
    assertThat(manager.waitWhileInExecution(10, TimeUnit.MINUTES)).as("finished").isTrue();
  }

  public void reset() {
    manager.resetAndConfigureAll();
  }

  /** Saves the workflow with its tables, closes it, and opens it again. */
  public void saveAndReload() throws Exception {
    manager.save(folder.toFile(), new ExecutionMonitor(), true);
    close();
    manager = load(folder);
  }

  static String states(WorkflowManager manager) {
    return manager.getNodeContainers().stream()
        .map(
            node ->
                String.format(
                    "%n  %s: %s %s",
                    node.getNameWithID(),
                    node.getNodeContainerState(),
                    node.getNodeMessage().getMessage()))
        .collect(Collectors.joining());
  }

  @Override
  public void close() {
    WorkflowManager.ROOT.removeProject(manager.getID());
  }
}
