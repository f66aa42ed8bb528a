package org.counterweight.knime;

import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;

/** Marks a column chooser, and holds in the dialog while a column is chosen in it. */
public interface Chosen extends ParameterReference<String>, EffectPredicateProvider {
  @Override
  default EffectPredicate init(PredicateInitializer dialog) {
    return dialog.getString(getClass()).isEqualTo("").negate();
  }
}
