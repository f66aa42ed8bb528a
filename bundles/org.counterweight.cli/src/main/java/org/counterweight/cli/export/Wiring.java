package org.counterweight.cli.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.counterweight.cli.export.Canvas.Place;
import org.counterweight.cli.export.Canvas.Port;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanStep;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Lays a plan out from left to right, one step to a column. The sample runs along one line. Steps
 * that only give tables hang below it, and so do the readers of the options' tables.
 */
final class Wiring {
  private static final int LEFT = 60;
  private static final int COLUMN = 200;
  private static final int LINE = 220;
  private static final int ROW = 170;
  private static final String COST_CURVE = "cost-curve";

  private record Handover(String stepName, Port port) {}

  private final Canvas canvas = new Canvas();
  private final List<PlanStep> steps;
  private final List<Handover> handovers = new ArrayList<>();
  private final Map<String, Port> reported = new HashMap<>();
  private @Nullable Port sample;

  /** The column of the latest node, and how many of its rows are taken. */
  private int column;

  private int rowsTaken = 1;

  private Wiring(Plan plan) {
    steps = plan.steps();
  }

  static Canvas of(Plan plan, DataFile sample, String title) {
    Wiring wiring = new Wiring(plan);
    if (!sample.fields().isEmpty()) {
      wiring.sample = wiring.canvas.addReader(sample, wiring.place(0));
    }
    for (int i = 0; i < wiring.steps.size(); i++) {
      try {
        wiring.addStep(i);
      } catch (InputException e) {
        throw e.in(wiring.steps.get(i).place(i + 1));
      }
    }
    wiring.addReport();
    wiring.canvas.addNote(Captions.introduction(title), new Place(LEFT - 20, 20), 760, 150);
    return wiring.canvas;
  }

  private void addStep(int index) {
    PlanStep step = steps.get(index);
    NodeKind kind = NodeKind.of(step.kind().name());
    Map<String, Object> options = options(step);
    Map<String, Port> tables = new HashMap<>();
    if (kind.takesTable("from") && !(options.get("from") instanceof Table)) {
      tables.put("from", handover(options.remove("from")));
    }
    Port first = sample;
    if (options.get("assumed") instanceof Table assumed) {
      first = addReader(index, "assumed", assumed);
      options.put("assumed", "true");
    }
    for (NodeKind.TablePort port : kind.tables()) {
      Object value = options.remove(port.option());
      if (value != null) {
        Table table = value instanceof Table given ? given : targets(value);
        tables.put(port.option(), addReader(index, port.option(), table));
      }
    }
    if (first == null) {
      throw new InputException("its node needs a sample. Add a line such as 'data: sample.csv'.");
    }

    List<Layout> layouts = step.layouts(steps.subList(0, index));
    boolean recorded = step.kind().role() != StepKind.Role.TABLES;
    boolean onLine = recorded || layouts.stream().anyMatch(Wiring::joinsSample);
    int node =
        canvas.addNode(
            kind,
            NodeSettings.of(kind, options),
            first,
            tables,
            nextColumn(onLine),
            Captions.of(step, index + 1));
    int port = 0;
    if (recorded) {
      sample = new Port(node, port++);
    }
    for (Layout layout : layouts) {
      if (joinsSample(layout)) {
        sample = new Port(node, port);
      } else if (layout.name().endsWith(COST_CURVE)) {
        reported.put(COST_CURVE, new Port(node, port));
      }
      port++;
    }
    if (List.of("allocate", "plan-follow-up").contains(step.kind().name())) {
      handovers.add(new Handover(step.name(), new Port(node, 0)));
    }
  }

  /** The report on the final weights, with the last estimates that were made from them. */
  private void addReport() {
    Map<String, Object> options = new LinkedHashMap<>();
    boolean weighted = false;
    for (PlanStep step : steps) {
      if (step.kind().role() != StepKind.Role.TABLES) {
        weighted = true;
        options.clear();
      } else if (step.kind().name().equals("estimate")) {
        options = options(step);
      }
    }
    if (weighted) {
      NodeKind kind = NodeKind.of(NodeKind.REPORT);
      canvas.addNode(
          kind,
          NodeSettings.of(kind, options),
          Objects.requireNonNull(sample),
          reported,
          nextColumn(true),
          "The report, and\nthe history as a plan");
    }
  }

  /** The allocation or wave plan of the step with the given name, or else of the latest. */
  private Port handover(@Nullable Object stepName) {
    return handovers.stream()
        .filter(handover -> stepName == null || stepName.equals(handover.stepName()))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                Options.fault(
                    "from",
                    "no such step comes earlier. Put 'allocate' or 'plan-follow-up' before this"
                        + " step, or give the path of its table."))
        .port();
  }

  /** Targets that the plan gives as one map from variable to CV for each wave. */
  private static Table targets(Object value) {
    List<?> maps = value instanceof List<?> list ? list : List.of(value);
    List<String> waves = new ArrayList<>();
    List<String> variables = new ArrayList<>();
    List<String> cvs = new ArrayList<>();
    for (int wave = 0; wave < maps.size(); wave++) {
      for (Map.Entry<?, ?> target : ((Map<?, ?>) maps.get(wave)).entrySet()) {
        waves.add(Integer.toString(wave + 1));
        variables.add(String.valueOf(target.getKey()));
        cvs.add(String.valueOf(target.getValue()));
      }
    }
    return Table.of(
        List.of(
            Column.ofCounts("wave", Column.ofText("wave", waves).numbers()),
            Column.ofText("variable", variables),
            Column.ofNumbers("cv", Column.ofText("cv", cvs).numbers())));
  }

  /** A reader stands in the column before its node, below what is there. */
  private Port addReader(int index, String option, Table table) {
    if (table.columns().isEmpty()) {
      throw Options.fault(option, "the table has no columns. Fill it in, or remove the option.");
    }
    String name = "step-" + (index + 1) + "-" + option + ".csv";
    return canvas.addReader(DataFile.ofOption(name, table), place(rowsTaken++));
  }

  private Place nextColumn(boolean onLine) {
    column++;
    rowsTaken = onLine ? 1 : 2;
    return place(rowsTaken - 1);
  }

  private Place place(int row) {
    return new Place(LEFT + COLUMN * column, LINE + ROW * row);
  }

  private static Map<String, Object> options(PlanStep step) {
    Map<String, Object> options = new LinkedHashMap<>(step.options());
    options.remove("name");
    return options;
  }

  private static boolean joinsSample(Layout layout) {
    return layout.placement() == Layout.Placement.JOINS_SAMPLE;
  }
}
