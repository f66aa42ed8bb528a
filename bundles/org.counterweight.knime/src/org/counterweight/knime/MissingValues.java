package org.counterweight.knime;

import org.knime.node.parameters.widget.choices.Label;

/** What an estimate does with a missing study value on a row that has weight. */
public enum MissingValues {
  @Label(value = "Automatic", description = "A total refuses; other statistics omit the row.")
  AUTOMATIC,
  @Label(value = "Refuse", description = "The node fails, and names the row.")
  REFUSE,
  @Label(
      value = "Omit",
      description = "The row is left out as a domain, with a warning that gives the count.")
  OMIT
}
