package org.counterweight.core.nonresponse;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.Options;
import org.counterweight.core.table.Categories;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Names;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * How the response column is read: as yes/no, or by lists of codes.
 *
 * @param keepIneligible whether ineligible rows keep their weight, for totals that count them
 * @param clusters the columns of the units that respond as a whole; none if rows respond one by one
 */
public record StatusCodes(
    String column, Map<String, Status> codes, boolean keepIneligible, List<String> clusters) {
  /** The outcome of fieldwork for one row. */
  public enum Status {
    RESPONDENT,
    NONRESPONDENT,
    INELIGIBLE,
    UNKNOWN_ELIGIBILITY
  }

  /** The names of these options, among those of a step. */
  static List<String> optionsWith(String... others) {
    return Stream.of(
            List.of("response"),
            List.of(others),
            List.of(
                "rate",
                "respondent",
                "nonrespondent",
                "ineligible",
                "unknown-eligibility",
                "keep-ineligible",
                "clusters",
                "min-respondents",
                "max-factor",
                "exempt"))
        .flatMap(List::stream)
        .toList();
  }

  static StatusCodes read(Options options) {
    String column =
        options.column("response", ColumnUse.As.CATEGORY, "the column that says who responded");
    Map<String, Status> codes = new TreeMap<>();
    for (Status status : Status.values()) {
      for (String code : options.texts(Options.spelling(status))) {
        Status other = codes.put(code, status);
        if (other != null && other != status) {
          throw Options.fault(
              Options.spelling(status),
              "the code %s is listed under '%s' too. Keep it in one list."
                  .formatted(Wording.quote(code), Options.spelling(other)));
        }
      }
    }
    if (!codes.isEmpty()) {
      options.require("respondent", "the codes of respondents, since other status codes are named");
    }
    return new StatusCodes(
        column,
        Collections.unmodifiableMap(codes),
        options.flag("keep-ineligible", false),
        options.columns("clusters", ColumnUse.As.CATEGORY));
  }

  /** The status of each row in scope. Refuses a code that is not mapped. */
  IntFunction<Status> statuses(Table data, boolean[] scope) {
    if (codes.isEmpty()) {
      boolean[] responded;
      data.categories(column, k -> scope[k]);
      try {
        responded = data.flags(column, k -> scope[k]);
      } catch (InputException e) {
        throw new InputException(
            e.getMessage()
                + " Or list the status codes under respondent, nonrespondent, ineligible and"
                + " unknown-eligibility.",
            e);
      }
      return k -> responded[k] ? Status.RESPONDENT : Status.NONRESPONDENT;
    }
    Categories values = data.categories(column, k -> scope[k]);
    Status[] ofCode = values.labels().stream().map(codes::get).toArray(Status[]::new);
    for (int k = 0; k < scope.length; k++) {
      if (scope[k] && ofCode[values.codes()[k]] == null) {
        throw data.fault(
            k,
            column,
            "the status code %s is not mapped. List it under respondent, nonrespondent, ineligible or unknown-eligibility.%s"
                .formatted(
                    Wording.quote(values.text(k)),
                    Names.nearMatch(values.text(k), codes.keySet())));
      }
    }
    return k -> ofCode[values.codes()[k]];
  }
}
