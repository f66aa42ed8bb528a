package org.counterweight.core.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.counterweight.core.chain.Chain;
import org.counterweight.core.design.SampleDesign;
import org.counterweight.core.design.Stage;
import org.counterweight.core.linear.ModelMatrix;
import org.counterweight.core.table.Cells;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.InputException;
import org.counterweight.core.table.Table;
import org.counterweight.core.table.Wording;

/**
 * One weight for each household, after Lemaître and Dufour: every member gets the household's mean
 * of x, and so the same factor. Totals of the means equal totals of x, since the incoming weights
 * are equal within a household.
 */
final class Households {
  private final Groups groups;
  private final Groups.Members members;

  /** The households of the calibrated rows. Refuses one whose weights differ. */
  Households(Chain before, String column, boolean[] kept) {
    Table data = before.data();
    Cells cells = Cells.of(data, List.of(column), k -> kept[k]);
    groups = cells.groups();
    members = groups.members();
    double[] weights = before.weights();
    Stage stage = SampleDesign.of(before).stages().get(0);
    for (int k : members.rows()) {
      int first = cells.firstRow(cells.ids()[k]);
      if (Math.abs(weights[k] - weights[first]) > 1e-10 * Math.abs(weights[first])) {
        throw new InputException(
            "household %s comes in with the weights %s (%s) and %s (%s), so it cannot get one weight. Use only household-level classes and predictors before this step, and check that its label is unique in the whole sample."
                .formatted(
                    cells.describe(cells.ids()[k]),
                    Wording.number(weights[first]),
                    data.rowName(first),
                    Wording.number(weights[k]),
                    data.rowName(k)));
      }
      if (stage.unitOf(k) != stage.unitOf(first)) {
        throw new InputException(
            "household %s lies in more than one sampling unit (%s and %s). Name households, or clusters that hold them, under the design's 'clusters', and give each household a label that is unique in the whole sample."
                .formatted(cells.describe(cells.ids()[k]), data.rowName(first), data.rowName(k)));
      }
    }
  }

  /** The values with each member's replaced by the household's mean. */
  double[] means(double[] values) {
    double[] sums = groups.sums(k -> values[k]);
    int[] sizes = groups.sizes();
    int[] ids = groups.ids();
    return IntStream.range(0, ids.length)
        .mapToDouble(k -> ids[k] < 0 ? values[k] : sums[ids[k]] / sizes[ids[k]])
        .toArray();
  }

  /** The matrix with each member's row replaced by the household's mean. */
  ModelMatrix means(ModelMatrix x) {
    return new ModelMatrix(
        x.rows(),
        x.columns(),
        x.slots().stream().flatMap(slot -> means(slot, x).stream()).toList());
  }

  /** A categorical slot becomes as many slots as one household has categories. */
  private List<ModelMatrix.Slot> means(ModelMatrix.Slot slot, ModelMatrix x) {
    double[] own = IntStream.range(0, x.rows()).mapToDouble(slot::value).toArray();
    int[] ownCodes = slot.codes();
    if (ownCodes == null) {
      return List.of(new ModelMatrix.Slot(slot.offset(), null, means(own)));
    }
    List<int[]> codes = new ArrayList<>(List.of(ownCodes.clone()));
    List<double[]> values = new ArrayList<>(List.of(own));
    for (int household = 0; household < groups.count(); household++) {
      int[] rows = members.of(household);
      Map<Integer, Double> mean = new TreeMap<>();
      for (int k : rows) {
        mean.merge(ownCodes[k], slot.value(k) / rows.length, Double::sum);
      }
      int place = 0;
      for (Map.Entry<Integer, Double> entry : mean.entrySet()) {
        if (place == codes.size()) {
          codes.add(new int[x.rows()]);
          values.add(new double[x.rows()]);
        }
        for (int k : rows) {
          codes.get(place)[k] = entry.getKey();
          values.get(place)[k] = entry.getValue();
        }
        place++;
      }
    }
    return IntStream.range(0, codes.size())
        .mapToObj(i -> new ModelMatrix.Slot(slot.offset(), codes.get(i), values.get(i)))
        .toList();
  }
}
