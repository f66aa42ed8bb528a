package org.counterweight.core.allocation.fieldwork;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.counterweight.core.allocation.input.OptionTable;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.chain.StepContext;
import org.counterweight.core.chain.TableStep;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Output;
import org.counterweight.core.step.Rows;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Column;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * The step {@code draw-follow-up}: draws the nonrespondents of an allocation, or marks the nested
 * waves of a wave plan. Its columns join the sample, for {@code subsample} to read.
 */
public final class DrawFollowUp implements TableStep {
  public static final StepKind KIND =
      new StepKind(
          "draw-follow-up",
          StepKind.Role.TABLES,
          List.of(
              "from",
              "id",
              "seed",
              "response",
              "cells",
              "random-number",
              "completed-waves",
              "draw-main-sample"),
          DrawFollowUp::new);

  private static final Layout COUNTS =
      Layout.named("follow-up-counts")
          .counts("wave")
          .text("cell")
          .counts("units", "added", "selected")
          .numbers("probability");

  private static final int ALL_WAVES = 0;

  private final @Nullable String fromStep;
  private final @Nullable DrawSource given;
  private final List<String> cells;
  private final @Nullable String response;
  private final @Nullable String randomNumber;
  private final @Nullable String id;
  private final int seed;
  private final int completedWaves;
  private final boolean drawsMainSample;

  private DrawFollowUp(Options options) {
    cells = options.columns("cells", ColumnUse.As.CATEGORY);
    response = options.column("response", ColumnUse.As.CATEGORY);
    boolean namesStep = options.raw("from") instanceof String text && !text.matches(".*[./\\\\].*");
    fromStep = namesStep ? options.text("from") : null;
    OptionTable table =
        namesStep ? null : OptionTable.read(options, "from", DrawSource.TEXTS, DrawSource.NUMBERS);
    given = table == null ? null : new DrawSource(table, cells);
    if (given != null) {
      given.cells().forEach(column -> options.use(column, ColumnUse.As.CATEGORY));
      String planned = given.response();
      if (response == null && planned != null) {
        options.use(planned, ColumnUse.As.CATEGORY);
      }
    }
    drawsMainSample = options.flag("draw-main-sample", false);
    randomNumber = options.column("random-number", ColumnUse.As.NUMBER);
    boolean seeded = randomNumber == null || drawsMainSample;
    id = seeded ? options.column("id", ColumnUse.As.CATEGORY) : null;
    seed = seeded ? options.whole("seed", 1, 0, Integer.MAX_VALUE) : 0;
    completedWaves = options.whole("completed-waves", ALL_WAVES, 1, Integer.MAX_VALUE);
  }

  @Override
  public List<Layout> layouts(List<Step> earlier) {
    return List.of(layout(), COUNTS);
  }

  private Layout layout() {
    Layout layout =
        Layout.named("follow-up")
            .placed(Layout.Placement.JOINS_SAMPLE)
            .text("follow_up_cell")
            .numbers("follow_up_random")
            .counts("follow_up_wave", "follow_up_selected")
            .numbers("follow_up_probability");
    return drawsMainSample ? layout.counts("main_selected").numbers("main_probability") : layout;
  }

  @Override
  public void run(StepContext context) {
    Table data = context.data();
    Notes notes = context.notes();
    DrawSource source = given == null ? earlier(context) : given;
    Chain chain = context.chain();
    boolean[] present = chain.links().isEmpty() ? chain.mark(k -> true) : chain.alive();
    RandomNumbers numbers = new RandomNumbers(data, id, seed);

    double[] mainFraction = drawsMainSample ? mainFractions(source, data, present) : null;
    double[] mainRandom = drawsMainSample ? numbers.forPurpose("main") : null;
    boolean[] sampled =
        mainFraction == null || mainRandom == null
            ? present
            : chain.mark(k -> mainRandom[k] <= mainFraction[k]);
    IntPredicate waiting = waiting(source, data, sampled);
    IntPredicate takesPart = source.isWavePlan() ? k -> sampled[k] : waiting;
    Cells drawCells = Cells.of(data, source.cells(), takesPart);
    double[] random =
        randomNumber == null
            ? numbers.forPurpose("follow-up")
            : data.numbers(randomNumber, takesPart, u -> u >= 0 && u <= 1, "from 0 to 1");
    Selection selection =
        source.isWavePlan()
            ? Selection.ofWaves(source, drawCells, random)
            : Selection.ofAllocation(source, drawCells, random, notes);
    int last = lastWave(selection);
    describe(selection, waiting, last, notes);

    List<Column> columns = new ArrayList<>(List.of(cellColumn(data, source.cells())));
    columns.addAll(columns(selection, random, waiting, last));
    if (mainFraction != null) {
      columns.add(Column.ofCounts("main_selected", perRow(random, k -> sampled[k] ? 1 : 0)));
      columns.add(Column.ofNumbers("main_probability", mainFraction));
    }
    context.give(new Output(layout(), Table.of(columns)));
    context.give(counts(selection, waiting));
  }

  private DrawSource earlier(StepContext context) {
    Optional<Output> found =
        fromStep == null
            ? context.earlierTables().stream()
                .filter(output -> List.of("allocation", "fractions").contains(output.name()))
                .reduce((first, later) -> later)
            : context
                .earlierTable(fromStep, "allocation")
                .or(() -> context.earlierTable(Objects.requireNonNull(fromStep), "fractions"));
    if (found.isEmpty()) {
      throw new InputException(
          "no earlier step%s gives an allocation or a wave plan. Put 'allocate' or 'plan-follow-up' before this step, or set 'from' to the path of such a table."
              .formatted(fromStep == null ? "" : " with the name " + Wording.quote(fromStep)));
    }
    return new DrawSource(new OptionTable("from", found.get().table(), DrawSource.known()), cells);
  }

  private static double[] mainFractions(DrawSource source, Table data, boolean[] present) {
    if (!source.isWavePlan()) {
      throw Options.fault(
          "draw-main-sample",
          "an allocation has no main fractions. Remove it, or give a wave plan.");
    }
    Cells strata = Cells.of(data, source.cells(), k -> present[k]);
    List<double[]> fractions = source.fractions(strata, "main_fraction");
    return IntStream.of(strata.ids())
        .mapToDouble(h -> h == Groups.NONE ? Double.NaN : fractions.get(h)[0])
        .toArray();
  }

  /** The sampled rows that are not known to have responded. */
  private IntPredicate waiting(DrawSource source, Table data, boolean[] sampled) {
    String column = response == null ? source.response() : response;
    if (column == null && !source.isWavePlan()) {
      throw new InputException(
          "the option 'response' is missing, and the allocation does not name the column. Set it to"
              + " the yes/no column of first-phase respondents.");
    }
    boolean[] responded =
        column == null ? new boolean[sampled.length] : data.flags(column, k -> sampled[k]);
    return k -> sampled[k] && !responded[k];
  }

  private int lastWave(Selection selection) {
    if (completedWaves > selection.waveCount()) {
      throw Options.fault(
          "completed-waves",
          "it is %d, but the plan has %s. Lower it."
              .formatted(completedWaves, Wording.count(selection.waveCount(), "wave")));
    }
    return completedWaves == ALL_WAVES ? selection.waveCount() : completedWaves;
  }

  private void describe(Selection selection, IntPredicate waiting, int last, Notes notes) {
    int rows = selection.waves().length;
    notes.summarise(
        "Selected %d of %s in %s%s."
            .formatted(
                IntStream.range(0, rows)
                    .filter(waiting.and(k -> selection.isWithin(k, last)))
                    .count(),
                Wording.count(IntStream.range(0, rows).filter(waiting).count(), "unit"),
                Wording.count(selection.cells().count(), "cell"),
                last > 1 ? ", in waves 1 to " + last : ""));
    List<String> empty = selection.cellsWithoutAny(waiting, 1);
    if (!empty.isEmpty()) {
      notes.warn(
          "the first wave has no unit in %s: %s. If the follow-up stops there, weight it by 'probability', not by the observed rates."
              .formatted(Wording.count(empty.size(), "stratum"), Wording.list(empty)));
    }
    if (id == null && randomNumber == null) {
      notes.summarise("No id is named, so the draw depends on the order of the rows.");
    }
  }

  /** Each row's cell in words. Respondents get theirs too, so that it can serve as a class. */
  private static Column cellColumn(Table data, List<String> names) {
    List<int[]> codes = names.stream().map(name -> data.categories(name).codes()).toList();
    Cells all = Cells.of(data, names, k -> codes.stream().allMatch(column -> column[k] >= 0));
    List<String> labels = IntStream.range(0, all.count()).mapToObj(all::describe).toList();
    int[] cell = all.ids();
    return Column.ofCategories(
        "follow_up_cell",
        Categories.of(cell.length, k -> cell[k] == Groups.NONE ? "" : labels.get(cell[k])));
  }

  private static List<Column> columns(
      Selection selection, double[] random, IntPredicate waiting, int last) {
    int[] cell = selection.cells().ids();
    int[] waves = selection.waves();
    IntToDoubleFunction probability =
        k -> cell[k] == Groups.NONE ? Double.NaN : selection.fractions().get(cell[k])[last - 1];
    return List.of(
        Column.ofNumbers("follow_up_random", random),
        Column.ofCounts(
            "follow_up_wave", perRow(random, k -> waves[k] == 0 ? Double.NaN : waves[k])),
        Column.ofCounts(
            "follow_up_selected",
            perRow(random, k -> waiting.test(k) && selection.isWithin(k, last) ? 1 : 0)),
        Column.ofNumbers("follow_up_probability", perRow(random, probability)));
  }

  private static double[] perRow(double[] like, IntToDoubleFunction value) {
    return IntStream.range(0, like.length).mapToDouble(value).toArray();
  }

  private static Output counts(Selection selection, IntPredicate waiting) {
    Rows rows = COUNTS.rows();
    double[] units = selection.count(waiting);
    double[] selected = new double[units.length];
    for (int t = 1; t <= selection.waveCount(); t++) {
      int wave = t;
      double[] added = selection.count(waiting.and(k -> selection.waves()[k] == wave));
      for (int g = 0; g < units.length; g++) {
        selected[g] += added[g];
        rows.add(
            t,
            selection.cells().describe(g),
            units[g],
            added[g],
            selected[g],
            selection.fractions().get(g)[t - 1]);
      }
    }
    return rows.output();
  }
}
