package org.counterweight.knime;

import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;

/** The dialog of a step that continues from a weight column. */
@LoadDefaultsForAbsentFields
public abstract class ChainParameters extends StepParameters {
  static final String WEIGHT_COLUMN = "weight-column";

  @Widget(
      title = "Continue from",
      description =
          """
          The weight column whose history this node takes up. With no value selected it is the \
          latest; choose an earlier one to compare two ways of weighting. If the latest was dropped \
          or has lost its history, the node refuses: it never takes an earlier one by itself.\
          """)
  @ChoicesProvider(Choices.Weights.class)
  @Layout(Sections.IncomingWeights.class)
  String weightColumn = "";
}
