package org.counterweight.knime;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.StringValue;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.choices.ColumnChoicesProvider;
import org.knime.node.parameters.widget.choices.StringChoice;
import org.knime.node.parameters.widget.choices.StringChoicesProvider;

/** What the column choosers offer. In an optional chooser the empty name stands for none. */
public final class Choices {
  private Choices() {}

  /** Columns of numbers. */
  public static final class Numbers implements ColumnChoicesProvider {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return columns(input, Choices::holdsNumbers);
    }
  }

  /** Columns of codes: text, numbers, or yes and no. */
  public static final class Codes implements ColumnChoicesProvider {
    @Override
    public List<DataColumnSpec> columnChoices(NodeParametersInput input) {
      return columns(input, Choices::holdsCodes);
    }
  }

  /** A column of numbers, or none. */
  public static final class OptionalNumbers implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return after("None", columns(input, Choices::holdsNumbers));
    }
  }

  /** A column of codes, or none. */
  public static final class OptionalCodes implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return after("None", columns(input, Choices::holdsCodes));
    }
  }

  /** A weight column with a history, or whichever is the latest. */
  static final class Weights implements StringChoicesProvider {
    @Override
    public List<StringChoice> computeState(NodeParametersInput input) {
      return after("The latest weight column", columns(input, WeightColumn::hasHistory));
    }
  }

  private static boolean holdsNumbers(DataColumnSpec column) {
    return column.getType().isCompatible(DoubleValue.class);
  }

  private static boolean holdsCodes(DataColumnSpec column) {
    return (holdsNumbers(column) || column.getType().isCompatible(StringValue.class))
        && !WeightColumn.hasHistory(column);
  }

  private static List<DataColumnSpec> columns(
      NodeParametersInput input, Predicate<DataColumnSpec> fits) {
    return input.getInTableSpec(0).stream().flatMap(DataTableSpec::stream).filter(fits).toList();
  }

  private static List<StringChoice> after(String none, List<DataColumnSpec> columns) {
    return Stream.concat(
            Stream.of(new StringChoice("", none)),
            columns.stream().map(column -> new StringChoice(column.getName(), column.getName())))
        .toList();
  }
}
