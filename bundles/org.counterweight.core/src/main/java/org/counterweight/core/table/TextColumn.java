package org.counterweight.core.table;

import org.jspecify.annotations.Nullable;

/** A column held as codes with a dictionary. */
final class TextColumn implements Column {
  private final String name;
  private final Categories categories;
  private double @Nullable [] numbers;

  TextColumn(String name, Categories categories) {
    this.name = name;
    this.categories = categories;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Type type() {
    return Type.TEXT;
  }

  @Override
  public int size() {
    return categories.codes().length;
  }

  @Override
  public synchronized double[] numbers() {
    if (numbers == null) {
      double[] ofLabel = categories.labels().stream().mapToDouble(NumberText::parse).toArray();
      int[] codes = categories.codes();
      double[] values = new double[codes.length];
      for (int k = 0; k < codes.length; k++) {
        values[k] = codes[k] == Categories.MISSING ? Double.NaN : ofLabel[codes[k]];
        if (Double.isNaN(values[k]) && !NumberText.isMissing(categories.text(k))) {
          throw new CellException(
              k,
              Wording.quote(categories.text(k))
                  + " is not a number. Correct it, or leave the cell empty if the value is"
                  + " missing.");
        }
      }
      numbers = values;
    }
    return numbers;
  }

  @Override
  public Categories categories() {
    return categories;
  }
}
