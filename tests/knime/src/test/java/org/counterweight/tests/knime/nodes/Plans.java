package org.counterweight.tests.knime.nodes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.counterweight.core.plan.Plan;
import org.counterweight.core.plan.PlanFormat;
import org.counterweight.core.step.TableSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** The plans of {@code plans.yaml}, which between them set every option of every step. */
final class Plans {
  private Plans() {}

  /** One step as it is written. */
  record Written(SurveyNode node, Map<String, Object> options) {}

  /** A plan on the made-up survey, or on the rows of its entry {@code rows}. */
  record Example(String title, String text) {
    Rows data() {
      Object rows = map(yaml(text)).get("rows");
      return rows == null ? Rows.survey() : Rows.of(rows);
    }

    List<Written> steps() {
      return Plans.steps(text);
    }

    Plan plan() {
      return PlanFormat.read(text.substring(text.indexOf("steps:")), TableSource.NONE);
    }

    @Override
    public String toString() {
      return title;
    }
  }

  static List<Example> all() {
    return Stream.of(resource("plans.yaml").split("(?m)^--- # ", -1))
        .skip(1)
        .map(text -> text.split("\n", 2))
        .map(parts -> new Example(parts[0], parts[1]))
        .toList();
  }

  /** The first example that uses the node. */
  static Example firstWith(SurveyNode node) {
    return all().stream()
        .filter(example -> example.steps().stream().anyMatch(step -> step.node() == node))
        .findFirst()
        .orElseThrow();
  }

  static List<Written> steps(String plan) {
    return ((List<?>) map(yaml(plan)).get("steps"))
        .stream()
            .map(step -> map(step).entrySet().iterator().next())
            .map(step -> new Written(SurveyNode.of(step.getKey()), map(step.getValue())))
            .toList();
  }

  static Map<String, Object> map(Object value) {
    Map<String, Object> map = new LinkedHashMap<>();
    ((Map<?, ?>) value).forEach((key, item) -> map.put(key.toString(), item));
    return map;
  }

  static Object yaml(String text) {
    return new Load(LoadSettings.builder().build()).loadFromString(text);
  }

  static String resource(String name) {
    try (InputStream in = Plans.class.getResourceAsStream("/nodes/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
