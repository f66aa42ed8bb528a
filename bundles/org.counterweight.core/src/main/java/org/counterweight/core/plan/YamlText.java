package org.counterweight.core.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Limits;
import org.counterweight.core.table.Wording;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Reads YAML into maps, lists and texts. Every scalar stays text, so the code 01 is not the number
 * 1. It works on the parser's events, to bound the depth and what aliases expand to.
 */
final class YamlText {
  private record Anchored(Object value, long size) {}

  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long size;

  /** The entry of the document that is being read. */
  private String entry = "";

  private YamlText(Iterator<Event> events) {
    this.events = events;
  }

  /** The one document in the text; empty text if there is none. */
  static Object read(String text) {
    if (text.length() > Limits.PLAN_CHARACTERS) {
      throw new InputException(
          "the plan has more than "
              + Limits.PLAN_CHARACTERS
              + " characters. Move its tables to files.");
    }
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.max(1024, text.length() / 16))
            .build();
    try {
      return new YamlText(new Parse(settings).parseString(text).iterator()).document();
    } catch (MarkedYamlEngineException e) {
      throw fault(
          e.getProblemMark(),
          "this is not valid YAML ("
              + e.getProblem()
              + "). Check the brackets and quotes, indent with spaces, and quote a value that holds"
              + " * : # or a comma.");
    } catch (YamlEngineException e) {
      throw new InputException(
          "the plan is not valid YAML (" + e.getMessage() + "). Save it as plain text.", e);
    }
  }

  private Object document() {
    Object document = null;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof DocumentStartEvent) {
        if (document != null) {
          throw fault(event.getStartMark(), "a second plan begins here. Keep one plan in a file.");
        }
        document = value(events.next(), 0);
      }
    }
    return document == null ? "" : document;
  }

  private Object value(Event event, int depth) {
    if (depth > Limits.PLAN_NESTING) {
      throw fault(
          event.getStartMark(),
          "lists and maps are nested more than "
              + Limits.PLAN_NESTING
              + " deep. Check the brackets.");
    }
    if (event instanceof AliasEvent alias) {
      return expand(alias);
    }
    long before = size++;
    Object value;
    if (event instanceof MappingStartEvent) {
      value = map(depth);
    } else if (event instanceof SequenceStartEvent) {
      List<Object> list = new ArrayList<>();
      for (Event item = events.next();
          !(item instanceof CollectionEndEvent);
          item = events.next()) {
        if (depth == 1 && list.size() == Limits.STEPS && entry.equals("steps")) {
          throw new InputException("the plan has more than " + Limits.STEPS + " steps. Split it.");
        }
        list.add(value(item, depth + 1));
      }
      value = list;
    } else {
      ScalarEvent scalar = (ScalarEvent) event;
      value =
          scalar.isPlain() && Set.of("~", "null").contains(scalar.getValue())
              ? ""
              : scalar.getValue();
      size += scalar.getValue().length();
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(a -> anchors.put(a.getValue(), new Anchored(value, size - before)));
    return value;
  }

  private Object expand(AliasEvent alias) {
    Anchored anchored = anchors.get(alias.getAlias().getValue());
    if (anchored == null) {
      throw fault(
          alias.getStartMark(),
          "a value that begins with * refers to an anchor, and there is none. Put it in quotes.");
    }
    size += anchored.size();
    if (size > Limits.PLAN_CHARACTERS) {
      throw fault(
          alias.getStartMark(),
          "aliases expand the plan past "
              + Limits.PLAN_CHARACTERS
              + " characters. Write the values out.");
    }
    return anchored.value();
  }

  private Map<String, Object> map(int depth) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (Event key = events.next(); !(key instanceof CollectionEndEvent); key = events.next()) {
      if (!(value(key, depth + 1) instanceof String name)) {
        throw fault(
            key.getStartMark(), "a list or map stands where a name belongs. Check the brackets.");
      }
      entry = depth == 0 ? name : entry;
      if (map.put(name, value(events.next(), depth + 1)) != null) {
        throw fault(key.getStartMark(), Wording.quote(name) + " is given twice. Keep one.");
      }
    }
    return map;
  }

  private static InputException fault(Optional<Mark> mark, String problem) {
    return new InputException(
        mark.map(
                    m ->
                        "line %d, column %d of the plan: "
                            .formatted(m.getLine() + 1, m.getColumn() + 1))
                .orElse("")
            + problem);
  }
}
