package org.counterweight.core.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.NumberText;
import org.counterweight.core.table.Wording;

/** A lower and an upper bound, either of which may be infinite. */
public record Bounds(double lower, double upper) {
  static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Bounds read(Options options, String name) {
    List<String> texts = options.texts(name);
    if (texts.isEmpty()) {
      return NONE;
    }
    List<Double> values =
        IntStream.range(0, texts.size())
            .mapToObj(
                i ->
                    Set.of("", "none").contains(texts.get(i))
                        ? (i == 0 ? NONE.lower : NONE.upper)
                        : NumberText.parse(texts.get(i)))
            .toList();
    if (values.size() != 2 || !(values.get(0) < values.get(1)) || values.get(1) <= 0) {
      throw Options.fault(
          name,
          "it takes a lower and a greater, positive upper bound, as in [0.5, 2] or [0.5, none].");
    }
    return new Bounds(values.get(0), values.get(1));
  }

  boolean isSet() {
    return lower > Double.NEGATIVE_INFINITY || upper < Double.POSITIVE_INFINITY;
  }

  /**
   * These bounds with each side moved outwards by a factor, and rounded outwards to four digits.
   */
  Bounds widened(double below, double above) {
    double least = lower > 0 ? lower / below : lower * below;
    return new Bounds(
        below == 1 || Double.isInfinite(lower)
            ? lower
            : BigDecimal.valueOf(least).round(new MathContext(4, RoundingMode.FLOOR)).doubleValue(),
        above == 1 || Double.isInfinite(upper)
            ? upper
            : BigDecimal.valueOf(upper * above)
                .round(new MathContext(4, RoundingMode.CEILING))
                .doubleValue());
  }

  String text() {
    return Stream.of(lower, upper)
        .map(v -> v.isInfinite() ? "none" : Wording.number(v))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
