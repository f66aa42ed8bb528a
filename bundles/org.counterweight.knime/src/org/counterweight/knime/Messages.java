package org.counterweight.knime;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.counterweight.core.table.InputException;

/** The core's messages as a node shows them: as sentences, with options named as in the dialog. */
public final class Messages {
  /** Only where it cannot be a user's column or code: after the word "option", or with a hyphen. */
  private static final Pattern OPTION =
      Pattern.compile(
          "(?<=option '|options '|options '[a-z-]{1,40}' and ')[a-z-]+(?=')"
              + "|(?<!column ')(?<=')[a-z]+(?:-[a-z]+)+(?=')");

  private Messages() {}

  /** All warnings of a step as one message, if it has any. */
  public static Optional<String> warning(List<String> warnings, StepParameters parameters) {
    if (warnings.isEmpty()) {
      return Optional.empty();
    }
    String text =
        warnings.stream().map(w -> sentence(w, parameters)).collect(Collectors.joining("\n"));
    return Optional.of(warnings.size() == 1 ? text : warnings.size() + " warnings. " + text);
  }

  static String refusal(InputException refusal, StepParameters parameters) {
    return sentence(refusal.getMessage(), parameters);
  }

  private static String sentence(String message, StepParameters parameters) {
    Map<String, String> titles = parameters.titles();
    String text =
        OPTION
            .matcher(message)
            .replaceAll(
                name -> Matcher.quoteReplacement(titles.getOrDefault(name.group(), name.group())));
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
