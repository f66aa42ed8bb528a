package org.counterweight.core.plan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Layout;
import org.counterweight.core.step.Options;
import org.counterweight.core.step.Step;
import org.counterweight.core.step.StepKind;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/** One step of a plan, or one node: its kind and its checked options. */
public final class PlanStep {
  private static final Pattern FILE_NAME =
      Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}_. -]{0,79}");

  private final StepKind kind;
  private final String name;
  private final Step step;
  private final Map<String, Object> options;
  private final List<ColumnUse> columns;

  private PlanStep(StepKind kind, Options given) {
    this.kind = kind;
    this.name = Objects.requireNonNullElse(given.text("name"), "");
    if (!name.isEmpty() && !FILE_NAME.matcher(name).matches()) {
      throw Options.fault(
          "name",
          Wording.quote(name)
              + " cannot begin a file's name. Use up to 80 letters, digits, hyphens and"
              + " underscores.");
    }
    this.step = kind.reader().apply(given);
    this.options = given.resolved();
    this.columns = given.used();
  }

  /** Checks options whose tables are given in place. See {@link Options} for the values. */
  public static PlanStep of(String kind, Map<String, ?> options) {
    return of(kind, options, TableSource.NONE);
  }

  static PlanStep of(String kindName, Map<?, ?> options, TableSource source) {
    StepKind kind = StepKinds.named(kindName);
    List<String> known = Stream.concat(kind.options().stream(), Stream.of("name")).toList();
    return new PlanStep(kind, new Options(options, known, source));
  }

  public StepKind kind() {
    return kind;
  }

  /** The prefix of its files, or empty. */
  public String name() {
    return name;
  }

  /** Its options with their defaults: texts, {@link Table}s, and lists and maps of texts. */
  public Map<String, Object> options() {
    return options;
  }

  /** The columns of the sample that it reads. */
  public List<ColumnUse> columns() {
    return columns;
  }

  /**
   * The tables that it will give after the earlier steps, under the names of their files. Refuses a
   * step that cannot follow them. Needs no data.
   */
  public List<Layout> layouts(List<PlanStep> earlier) {
    for (PlanStep before : earlier) {
      StepKind.Role role = before.kind.role();
      boolean blocks = role == StepKind.Role.FINAL_WEIGHTS || role == StepKind.Role.REPLICATES;
      if (blocks && kind.role() != StepKind.Role.TABLES) {
        throw new InputException(
            "it cannot follow the step '%s', which ends the weighting. Move it before that step, or remove one of them."
                .formatted(before.kind.name()));
      }
    }
    List<Step> chain =
        earlier.stream()
            .filter(s -> s.kind.role() == StepKind.Role.WEIGHTS)
            .map(s -> s.step)
            .toList();
    return step.layouts(chain).stream()
        .map(layout -> layout.renamed(fileName(layout, earlier)))
        .toList();
  }

  /** The weight column that it appends after the earlier steps, if it appends one. */
  public Optional<String> weightColumn(List<PlanStep> earlier) {
    return kind.role().appendsWeights()
        ? Optional.of("weight_" + number(earlier) + "_" + kind.name().replace('-', '_'))
        : Optional.empty();
  }

  /** The refusal of a sample that lacks one of its columns, which says if a table named it. */
  InputException lacks(String column, List<String> names) {
    InputException refusal = Table.noSuchColumn(column, names);
    for (Map.Entry<String, Object> option : options.entrySet()) {
      if (option.getValue() instanceof Table table && table.names().contains(column)) {
        return new InputException(
            "the table '%s' has the column %s, which is taken to name cells of the sample. Remove or rename it, since in the sample %s"
                .formatted(option.getKey(), Wording.quote(column), refusal.getMessage()));
      }
    }
    return refusal;
  }

  Step step() {
    return step;
  }

  /** The step as messages name it, given its position from 1. */
  public String place(int position) {
    return "Step " + position + " (" + kind.name() + ")";
  }

  String fileName(Layout layout, List<PlanStep> earlier) {
    String file = layout.name();
    if (kind.role() == StepKind.Role.WEIGHTS) {
      file =
          "step-"
              + number(earlier)
              + "-"
              + kind.name()
              + (file.equals(Layout.DIAGNOSTICS) ? "" : "-" + file);
    }
    return name.isEmpty() ? file : name + "-" + file;
  }

  private static long number(List<PlanStep> earlier) {
    return 1 + earlier.stream().filter(step -> step.kind.role().appendsWeights()).count();
  }
}
