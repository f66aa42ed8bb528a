package org.counterweight.knime;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;

/** Holds in the dialog of a node with one optional port while the node has that port. */
public final class PortAdded implements EffectPredicateProvider {
  @Override
  public EffectPredicate init(PredicateInitializer dialog) {
    return dialog.getConstant(input -> input.getInPortTypes().length > 1);
  }
}
