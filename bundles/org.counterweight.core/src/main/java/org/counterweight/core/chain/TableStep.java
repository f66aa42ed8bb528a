package org.counterweight.core.chain;

import org.counterweight.core.step.Step;

/** A step that reads the chain and gives tables. */
public interface TableStep extends Step {
  void run(StepContext context);
}
