package org.counterweight.core.table;

/**
 * Sizes past which input is refused. Each lies well above real use, and catches a mistake early.
 */
public final class Limits {
  /** Weighting classes, post-strata or strata of a later phase. */
  public static final int CLASSES = 100_000;

  /** Domains of one estimate step, and levels of a proportion. */
  public static final int DOMAINS = 20_000;

  /** Values of a class or domain column, if they are also more than half as many as the rows. */
  public static final int DISTINCT_VALUES = 500;

  /** Rows of one table of estimates. */
  public static final int ESTIMATES = 1_000_000;

  /** Totals of one calibration, or coefficients of one propensity model. */
  public static final int TOTALS = 5_000;

  public static final int REPLICATES = 10_000;

  /** Random phases of one chain. The cost of the variance can triple with each. */
  public static final int PHASES = 10;

  public static final int STEPS = 500;

  /** Characters of a plan or history, which may hold tables. */
  public static final int PLAN_CHARACTERS = 32_000_000;

  /** Depth of lists and maps in a plan. */
  public static final int PLAN_NESTING = 16;

  private Limits() {}
}
