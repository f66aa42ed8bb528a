package org.counterweight.knime;

import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Section;

/** The sections of all dialogs, in their order. A dialog shows those that it has options in. */
public final class Sections {
  private Sections() {}

  @Section(title = "Response model")
  public interface Predictors {}

  @Section(title = "Totals estimated from the sample")
  @After(Predictors.class)
  public interface EstimatedTotals {}

  @Section(title = "Precision targets")
  @After(EstimatedTotals.class)
  public interface Targets {}

  @Section(title = "Method")
  @After(Targets.class)
  public interface Method {}

  @Section(title = "Bounds")
  @After(Method.class)
  public interface Bounds {}

  @Section(title = "Merging of small classes")
  @After(Bounds.class)
  public interface Merging {}

  @Section(title = "Status codes")
  @After(Merging.class)
  public interface StatusCodes {}

  @Section(title = "Variance and intervals")
  @After(StatusCodes.class)
  public interface Variance {}

  @Section(title = "Incoming weights")
  @After(Variance.class)
  @Advanced
  public interface IncomingWeights {}
}
