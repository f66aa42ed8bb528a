package org.counterweight.knime;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataColumnSpecCreator;
import org.knime.core.data.DataTableSpec;

/**
 * A weight column and the history that it carries as a column property.
 *
 * <p>When a node appends weights, it marks every earlier weight column with the name of the new
 * one. So the latest column is the one without a mark, and its loss can be seen in those that stay.
 *
 * @param history a plan. It has its checks once the node that made the column has executed
 */
record WeightColumn(String name, String history) {
  // Saved workflows hold these two names.
  private static final String HISTORY = "counterweight.history";
  private static final String SUCCESSOR = "counterweight.successor";

  private static final Pattern OUR_NAME = Pattern.compile("weight_\\d+_[a-z_]+( \\(#\\d+\\))?");
  private static final String CAUSES =
      " A history is lost in a Concatenate, in a node that replaces the column (Math Formula,"
          + " Missing Value, Expression), and in a file such as CSV. Move that node before Survey"
          + " Design, or weight again after it.";

  static boolean hasHistory(DataColumnSpec column) {
    return column.getProperties().containsProperty(HISTORY);
  }

  /** The chosen column, or with an empty name the latest. Empty if the table was never weighted. */
  static Optional<WeightColumn> find(DataTableSpec spec, String chosen) {
    if (chosen.isEmpty()) {
      return latest(spec);
    }
    DataColumnSpec column = spec.getColumnSpec(chosen);
    if (column == null) {
      throw new InputException(
          "the weight column %s is not in the table. Keep it, or choose another under 'Continue from'."
              .formatted(Wording.quote(chosen)));
    }
    if (!hasHistory(column)) {
      throw lostHistory(chosen);
    }
    return Optional.of(of(column));
  }

  /** The refusal of a table that has no weights. */
  static InputException absent() {
    return new InputException(
        "the table has no weight column with a history. Put a Survey Design node before this one."
            + CAUSES);
  }

  /** The spec with this column's history, in which it is the latest of the weight columns. */
  DataTableSpec latestIn(DataTableSpec spec) {
    return new DataTableSpec(
        spec.getName(), spec.stream().map(this::marked).toArray(DataColumnSpec[]::new));
  }

  Plan plan() {
    try {
      return PlanFormat.read(history, TableSource.NONE);
    } catch (InputException e) {
      throw e.in("the history of " + Wording.quote(name) + " cannot be read");
    }
  }

  private DataColumnSpec marked(DataColumnSpec column) {
    boolean own = column.getName().equals(name);
    if (!own && !hasHistory(column)) {
      return column;
    }
    DataColumnSpecCreator creator = new DataColumnSpecCreator(column);
    creator.setProperties(
        column
            .getProperties()
            .cloneAndOverwrite(
                own ? Map.of(HISTORY, history, SUCCESSOR, "") : Map.of(SUCCESSOR, name)));
    return creator.createSpec();
  }

  private static Optional<WeightColumn> latest(DataTableSpec spec) {
    List<DataColumnSpec> all = spec.stream().filter(WeightColumn::hasHistory).toList();
    if (all.isEmpty()) {
      List<String> named =
          spec.stream().map(DataColumnSpec::getName).filter(OUR_NAME.asMatchPredicate()).toList();
      if (!named.isEmpty()) {
        throw lostHistory(named.get(named.size() - 1));
      }
      return Optional.empty();
    }
    List<WeightColumn> ends =
        all.stream().filter(column -> successor(column).isEmpty()).map(WeightColumn::of).toList();
    // A Joiner can bring back an unmarked copy of an earlier column, which must not stand in.
    for (DataColumnSpec earlier : all) {
      if (!successor(earlier).isEmpty() && isLost(earlier, ends)) {
        throw lostLatest(spec, successor(earlier));
      }
    }
    WeightColumn longest = Collections.max(ends, Comparator.comparingInt(c -> c.steps().length()));
    if (!ends.stream().allMatch(end -> longest.steps().startsWith(end.steps()))) {
      throw new InputException(
          "the table holds the weights of different chains: %s. Choose one under 'Continue from', in the advanced settings."
              .formatted(Wording.list(ends.stream().map(c -> Wording.quote(c.name)).toList())));
    }
    return Optional.of(longest);
  }

  /** Whether nothing is left of what came after an earlier column, but copies of earlier ones. */
  private static boolean isLost(DataColumnSpec earlier, List<WeightColumn> ends) {
    return ends.stream()
        .allMatch(
            end ->
                !end.name.equals(successor(earlier))
                    && of(earlier).steps().startsWith(end.steps()));
  }

  private static InputException lostLatest(DataTableSpec spec, String latest) {
    return spec.getColumnSpec(latest) != null
        ? lostHistory(latest)
        : new InputException(
            "the latest weight column, %s, was dropped. Keep it, or choose an earlier one under 'Continue from', in the advanced settings."
                .formatted(Wording.quote(latest)));
  }

  private static InputException lostHistory(String name) {
    return new InputException(
        "the weight column " + Wording.quote(name) + " has lost its history." + CAUSES);
  }

  private static WeightColumn of(DataColumnSpec column) {
    return new WeightColumn(column.getName(), column.getProperties().getProperty(HISTORY, ""));
  }

  private static String successor(DataColumnSpec column) {
    return column.getProperties().getProperty(SUCCESSOR, "");
  }

  /** The text of the history without its checks. That of an earlier step is a prefix of it. */
  private String steps() {
    int checks = history.lastIndexOf("\nchecks:");
    return checks < 0 ? history : history.substring(0, checks + 1);
  }
}
