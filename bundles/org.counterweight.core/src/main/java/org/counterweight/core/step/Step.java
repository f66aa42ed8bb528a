package org.counterweight.core.step;

import java.util.List;

/** An immutable step of a plan, made from its options. */
public interface Step {
  /**
   * The tables that this step will give, told without data. A weighting step's first table is its
   * diagnostics, named {@link Layout#DIAGNOSTICS}.
   *
   * @param earlier the weighting steps before it; a chain that does not fit may be refused here
   */
  List<Layout> layouts(List<Step> earlier);
}
