package org.counterweight.cli.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.counterweight.core.plan.Version;

/** Nodes, connections and notes in their places, and the files in which KNIME 5 keeps them. */
final class Canvas {
  /** The version of KNIME's workflow format, and the release that the nodes need. */
  private static final String FORMAT = "5.1.0";

  private static final String KNIME = "5.8.0";
  private static final int NODE_SIZE = 80;
  private static final int CAPTION_WIDTH = 150;
  private static final int ANNOTATION_FORMAT = 20230412;
  private static final int WHITE = 0xFFFFFF;
  private static final int YELLOW = 0xFFD800;

  /** A table output, counted from 0. */
  record Port(int node, int index) {}

  /** The upper left corner of a node or note. */
  record Place(int x, int y) {}

  private final Config nodes = new Config();
  private final Config connections = new Config();
  private final Config notes = new Config();
  private final Map<String, String> nodeFiles = new LinkedHashMap<>();
  private final List<DataFile> data = new ArrayList<>();
  private int connectionCount;
  private int noteCount;

  Port addReader(DataFile file, Place place) {
    data.add(file);
    Config settings =
        new Config()
            .with("model", CsvReaderSettings.of(file))
            .text("factory", CsvReaderSettings.FACTORY)
            .with("node_creation_config", new Config());
    origin(settings, "KNIME Base nodes", "org.knime.base", "org.knime.features.base", KNIME);
    return new Port(add("CSV Reader", settings, place, file.name()), 0);
  }

  /**
   * Adds one of our nodes, and gives its number.
   *
   * @param tables the source of each table option that is given
   */
  int addNode(
      NodeKind kind,
      Config model,
      Port sample,
      Map<String, Port> tables,
      Place place,
      String caption) {
    List<Port> inputs = new ArrayList<>(List.of(sample));
    Config groups = new Config();
    for (NodeKind.TablePort port : kind.tables()) {
      Port source = tables.get(port.option());
      Config group = new Config();
      if (source != null) {
        inputs.add(source);
        group.with(
            "port_0", new Config().text("object_class", "org.knime.core.node.BufferedDataTable"));
      }
      if (port.optional()) {
        groups.with(port.option(), group);
      }
    }
    Config settings =
        new Config()
            .with("model", model)
            .text("factory", kind.factory())
            .with("node_creation_config", groups);
    origin(
        settings, "Counterweight", kind.bundle(), "org.counterweight.feature", Version.current());
    int id = add(kind.name(), settings, place, caption);
    for (int i = 0; i < inputs.size(); i++) {
      // Port 0 of every node is for flow variables.
      connections.with(
          "connection_" + connectionCount++,
          new Config()
              .whole("sourceID", inputs.get(i).node())
              .whole("destID", id)
              .whole("sourcePort", inputs.get(i).index() + 1)
              .whole("destPort", i + 1));
    }
    return id;
  }

  void addNote(String html, Place place, int width, int height) {
    notes.with(
        "annotation_" + noteCount++,
        annotation(html, "text/html", place, width, height)
            .text("alignment", "LEFT")
            .whole("borderSize", 3));
  }

  List<DataFile> data() {
    return data;
  }

  /** The workflow's XML files by their paths in its folder. */
  Map<String, String> files() {
    Config workflow =
        new Config()
            .text("created_by", KNIME)
            .flag("created_by_nightly", false)
            .text("version", FORMAT)
            .absent("name")
            .absent("customDescription")
            .text("state", "CONFIGURED")
            .with("workflow_credentials", new Config())
            .with("annotations", notes)
            .with("nodes", nodes)
            .with("connections", connections);
    Map<String, String> files = new LinkedHashMap<>();
    files.put("workflow.knime", workflow.xml("workflow.knime"));
    files.putAll(nodeFiles);
    return files;
  }

  /** What KNIME names and offers to install when the node is missing. */
  private static void origin(
      Config settings, String title, String bundle, String feature, String version) {
    String vendor = bundle.startsWith("org.knime.") ? "KNIME AG, Zurich, Switzerland" : title;
    for (String unit : List.of("node-bundle-", "node-feature-")) {
      settings
          .text(unit + "name", title)
          .text(unit + "vendor", vendor)
          .text(unit + "version", version);
    }
    settings
        .text("node-bundle-symbolic-name", bundle)
        .text("node-feature-symbolic-name", feature + ".feature.group");
  }

  private int add(String name, Config settings, Place place, String caption) {
    int id = nodeFiles.size() + 1;
    String file = name + " (#" + id + ")/settings.xml";
    Place below = new Place(place.x() - (CAPTION_WIDTH - NODE_SIZE) / 2, place.y() + NODE_SIZE);
    settings
        .text("node_file", "settings.xml")
        .with("flow_stack", new Config())
        .with("internal_node_subsettings", new Config().text("memory_policy", "CacheSmallInMemory"))
        .with(
            "nodeAnnotation",
            annotation(
                    caption, "text/plain", below, CAPTION_WIDTH, 15 * (int) caption.lines().count())
                .text("alignment", "CENTER")
                .whole("borderSize", 0))
        .absent("customDescription")
        .text("state", "CONFIGURED")
        .text("node-name", name)
        .with("factory_settings", new Config())
        .text("name", name)
        .flag("hasContent", false)
        .flag("isInactive", false)
        .with("ports", new Config())
        .with("filestores", new Config().absent("file_store_location").absent("file_store_id"));
    nodeFiles.put(file, settings.xml("settings.xml"));
    nodes.with(
        "node_" + id,
        new Config()
            .whole("id", id)
            .text("node_settings_file", file)
            .flag("node_is_meta", false)
            .text("node_type", "NativeNode")
            .text("ui_classname", "org.knime.core.node.workflow.NodeUIInformation")
            .with(
                "ui_settings",
                new Config()
                    .wholes("extrainfo.node.bounds", place.x(), place.y(), NODE_SIZE, NODE_SIZE)));
    return id;
  }

  private static Config annotation(String text, String type, Place place, int width, int height) {
    return new Config()
        .text("text", text)
        .text("contentType", type)
        .whole("bgcolor", WHITE)
        .whole("x-coordinate", place.x())
        .whole("y-coordinate", place.y())
        .whole("width", width)
        .whole("height", height)
        .whole("borderColor", YELLOW)
        .whole("defFontSize", -1)
        .whole("annotation-version", ANNOTATION_FORMAT)
        .with("styles", new Config());
  }
}
