package org.counterweight.core.chain;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.counterweight.core.step.Notes;
import org.counterweight.core.step.Progress;
import org.counterweight.core.step.Step;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.variance.Form;
import org.counterweight.core.variance.Trace;
import org.jspecify.annotations.Nullable;

/** A sample and the weighting steps applied to it. Immutable: adding a step gives a new chain. */
public final class Chain {
  /** One applied step. */
  public record Link(WeightingStep step, Adjustment adjustment, Outcome outcome) {
    public double[] weights() {
      return outcome.weights();
    }

    public boolean[] alive() {
      return adjustment.alive();
    }
  }

  private final Table data;
  private final List<Link> links;
  private final double[] ones;

  private Chain(Table data, List<Link> links, double[] ones) {
    this.data = data;
    this.links = links;
    this.ones = ones;
  }

  /** The chain of no steps. */
  public static Chain of(Table data) {
    double[] ones = new double[data.rowCount()];
    Arrays.fill(ones, 1);
    return new Chain(data, List.of(), ones);
  }

  public Chain then(WeightingStep step, Notes notes, Progress progress) {
    Adjustment adjustment = step.bind(this, notes, progress);
    Link link = new Link(step, adjustment, adjustment.apply(levels(), ones));
    return new Chain(data, Stream.concat(links.stream(), Stream.of(link)).toList(), ones);
  }

  /** The chain of the first steps. */
  public Chain upTo(int steps) {
    return new Chain(data, links.subList(0, steps), ones);
  }

  /** The same chain on a table that has gained columns. */
  public Chain withData(Table wider) {
    return new Chain(wider, links, ones);
  }

  public Table data() {
    return data;
  }

  public int rowCount() {
    return data.rowCount();
  }

  public List<Link> links() {
    return links;
  }

  public List<Step> steps() {
    return links.stream().<Step>map(Link::step).toList();
  }

  /** The latest step. Refuses a chain without steps. */
  public Link last() {
    if (links.isEmpty()) {
      throw noDesign();
    }
    return links.get(links.size() - 1);
  }

  /** The refusal of a step that needs weights and has none. */
  public static InputException noDesign() {
    return new InputException(
        "there are no weights yet. Begin with the step 'design' (the node Survey Design).");
  }

  /** The latest weights. */
  public double[] weights() {
    return last().weights();
  }

  /** The rows that are still in the sample. */
  public boolean[] alive() {
    return last().alive();
  }

  /** The live rows that are not marked in a yes/no column of exempt rows, if there is one. */
  public boolean[] scope(@Nullable String exempt) {
    boolean[] alive = alive();
    if (exempt == null) {
      return alive;
    }
    boolean[] passes = data.flags(exempt, k -> alive[k]);
    return mark(k -> alive[k] && !passes[k]);
  }

  /** The rows for which a condition holds. */
  public boolean[] mark(IntPredicate condition) {
    boolean[] marked = new boolean[rowCount()];
    for (int k = 0; k < marked.length; k++) {
      marked[k] = condition.test(k);
    }
    return marked;
  }

  /** The sample after the latest step. */
  public Level level() {
    return new Level(weights(), ones);
  }

  /** The sample after each step, with one copy of each row. */
  public List<Level> levels() {
    return links.stream().map(link -> new Level(link.weights(), ones)).toList();
  }

  /** What the backward pass needs of each step. */
  public List<Trace> traces(Form form) {
    return links.stream()
        .map(link -> new Trace(link.weights(), link.outcome().rules(form)))
        .toList();
  }
}
