package org.counterweight.core.estimation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One statistic that a step asks for, before it meets the data.
 *
 * @param variable its label in the results
 * @param operands one, or the two sides of a difference
 */
record Request(
    String statistic, String variable, List<Request.Operand> operands, List<Double> probabilities) {
  private static final String SIDE = "(total|mean|ratio|proportion)\\s*\\((.+)\\)";
  private static final Pattern DIFFERENCE = Pattern.compile(SIDE + "\\s*-\\s*" + SIDE);

  /**
   * A statistic of one column, or the ratio of two.
   *
   * @param level the level of a proportion within a difference
   * @param conditions the value that some columns must have, for a domain within a difference
   */
  record Operand(
      String kind,
      String y,
      @Nullable String x,
      @Nullable String level,
      Map<String, String> conditions) {}

  static List<Request> readAll(Options options) {
    List<Request> requests = new ArrayList<>();
    for (String kind : List.of("total", "mean", "ratio", "proportion", "quantile")) {
      List<Double> probabilities = List.of();
      if (kind.equals("quantile") && options.has(kind)) {
        probabilities =
            options.has("probabilities")
                ? options
                    .numbers("probabilities", p -> p > 0 && p < 1, "above 0 and below 1")
                    .stream()
                    .distinct()
                    .toList()
                : List.of(0.5);
      }
      for (String variable : new LinkedHashSet<>(options.texts(kind))) {
        requests.add(
            new Request(
                kind,
                variable,
                List.of(operand(options, kind, variable, null, Map.of())),
                probabilities));
      }
    }
    for (String text : new LinkedHashSet<>(options.texts("difference"))) {
      requests.add(new Request("difference", text, sides(options, text), List.of()));
    }
    if (requests.isEmpty()) {
      throw new InputException(
          "nothing is asked for. Name columns under total, mean, ratio, proportion, quantile or"
              + " difference.");
    }
    return List.copyOf(requests);
  }

  private static Operand operand(
      Options options,
      String kind,
      String variable,
      @Nullable String level,
      Map<String, String> conditions) {
    conditions.keySet().forEach(column -> options.use(column, ColumnUse.As.CATEGORY));
    if (!kind.equals("ratio")) {
      options.use(
          variable, kind.equals("proportion") ? ColumnUse.As.CATEGORY : ColumnUse.As.NUMBER);
      return new Operand(kind, variable, null, level, conditions);
    }
    List<String> parts =
        split(variable, "/", "ratio", "numerator/denominator, as in income/persons");
    parts.forEach(column -> options.use(column, ColumnUse.As.NUMBER));
    return new Operand(kind, parts.get(0), parts.get(1), null, conditions);
  }

  private static List<Operand> sides(Options options, String text) {
    Matcher matcher = DIFFERENCE.matcher(text.strip());
    if (matcher.matches()) {
      return List.of(
          side(options, matcher.group(1), matcher.group(2)),
          side(options, matcher.group(3), matcher.group(4)));
    }
    return split(
            text,
            text.contains(" - ") ? " - " : "-",
            "difference",
            "'after - before' for two means, or 'mean(income | sex=f) - mean(income | sex=m)'")
        .stream()
        .map(variable -> side(options, "mean", variable))
        .toList();
  }

  private static Operand side(Options options, String kind, String text) {
    int bar = text.indexOf('|');
    Map<String, String> conditions = new LinkedHashMap<>();
    for (String condition : bar < 0 ? new String[0] : text.substring(bar + 1).split("&", -1)) {
      List<String> pair =
          split(condition, "=", "difference", "column=value after the bar, joined by &");
      if (conditions.put(pair.get(0), pair.get(1)) != null) {
        throw Options.fault(
            "difference",
            Wording.quote(pair.get(0)) + " has two conditions on one side. Keep one.");
      }
    }
    String variable = (bar < 0 ? text : text.substring(0, bar)).strip();
    if (kind.equals("proportion")) {
      List<String> pair = split(variable, "=", "difference", "proportion(column=level)");
      return operand(options, kind, pair.get(0), pair.get(1), conditions);
    }
    return operand(options, kind, variable, null, conditions);
  }

  private static List<String> split(String text, String separator, String option, String shape) {
    List<String> parts =
        Arrays.stream(text.split(Pattern.quote(separator), -1)).map(String::strip).toList();
    if (parts.size() != 2 || parts.contains("")) {
      throw Options.fault(option, Wording.quote(text) + " cannot be read. Write " + shape + ".");
    }
    return parts;
  }
}
