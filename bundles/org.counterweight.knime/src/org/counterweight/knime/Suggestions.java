package org.counterweight.knime;

import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.widget.OptionalWidget.DefaultValueProvider;

/** The values that an optional number starts from when its box is ticked. */
public final class Suggestions {
  private Suggestions() {}

  public static final class One implements DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 1;
    }
  }

  public static final class Five implements DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 5;
    }
  }

  public static final class Twenty implements DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 20;
    }
  }

  public static final class FiveHundred implements DefaultValueProvider<Integer> {
    @Override
    public Integer computeState(NodeParametersInput input) {
      return 500;
    }
  }

  public static final class FivePercent implements DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 0.05;
    }
  }

  public static final class Half implements DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 0.5;
    }
  }

  public static final class Twice implements DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 2.0;
    }
  }

  public static final class FiveTimes implements DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 5.0;
    }
  }

  public static final class Thousand implements DefaultValueProvider<Double> {
    @Override
    public Double computeState(NodeParametersInput input) {
      return 1000.0;
    }
  }
}
