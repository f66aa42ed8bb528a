package org.counterweight.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.counterweight.core.table.Groups;
import org.counterweight.core.table.Table;

/** California's 6194 schools in 757 districts, and the first-phase samples drawn from them. */
final class Schools {

  private final Units population;
  private final int[] everyone;
  private final Groups.Members ofType;
  private final Groups.Members ofDistrict;

  Schools() {
    Table file = Resources.table("population.csv");
    population = new Units(file.rowCount());
    for (String name : List.of("api00", "api99", "meals", "ell")) {
      double[] values = file.numbers(name, k -> true);
      population.put(name, k -> values[k]);
    }
    double[] tested = file.numbers("api.stu", k -> true);
    population.put("tested", k -> tested[k]);
    Groups types = Groups.of(file.categories("stype"));
    Groups districts = Groups.of(file.categories("dnum"));
    population.put("type", k -> types.ids()[k]);
    population.put("district", k -> districts.ids()[k]);
    population.put("poverty", k -> band(population.get("meals")[k], 30, 65));
    population.put("attainment", k -> band(population.get("api99")[k], 550, 700));
    everyone = population.rows(k -> true);
    ofType = types.members();
    ofDistrict = districts.members();
  }

  int count() {
    return population.count();
  }

  double total(String column) {
    return Arrays.stream(population.get(column)).sum();
  }

  /** The table of totals of the step calibrate, as the rows of a plan. */
  String totals(List<String> categorical, List<String> numeric) {
    List<String> rows = new ArrayList<>();
    for (String name : categorical) {
      double[] codes = population.get(name);
      for (int code : Arrays.stream(codes).mapToInt(c -> (int) c).distinct().sorted().toArray()) {
        int count = population.rows(k -> codes[k] == code).length;
        rows.add("variable: " + name + ", category: " + code + ", total: " + count);
      }
    }
    numeric.forEach(name -> rows.add("variable: " + name + ", total: " + total(name)));
    return rows.stream().collect(Collectors.joining("}, {", "[{", "}]"));
  }

  /** A simple random sample. The column {@code schools} holds the population size. */
  Units simple(Chance chance, int size) {
    Units sample = population.select(chance.choose(everyone, size));
    sample.put("schools", k -> count());
    return sample;
  }

  /** So many elementary, high and middle schools. The column {@code schools} holds N_h. */
  Units stratified(Chance chance, int... sizes) {
    Units sample =
        population.select(
            IntStream.range(0, sizes.length)
                .flatMap(h -> IntStream.of(chance.choose(ofType.of(h), sizes[h])))
                .toArray());
    double[] type = sample.get("type");
    sample.put("schools", k -> sizeOf(ofType, (int) type[k]));
    return sample;
  }

  /**
   * Districts at random, and then schools at random in each. The columns {@code districts} and
   * {@code schools} hold the population sizes of the two stages.
   *
   * @param limits the largest count of schools in each stratum of districts but the last
   * @param districts how many to draw in each stratum
   * @param schools how many schools to draw in a district of a given size
   */
  Units twoStage(Chance chance, int[] limits, int[] districts, IntUnaryOperator schools) {
    IntUnaryOperator stratumOf = d -> band(sizeOf(ofDistrict, d), limits);
    int[] inStratum = new int[districts.length];
    IntStream.Builder rows = IntStream.builder();
    for (int h = 0; h < districts.length; h++) {
      int stratum = h;
      int[] frame =
          IntStream.range(0, ofDistrict.starts().length - 1)
              .filter(d -> stratumOf.applyAsInt(d) == stratum)
              .toArray();
      inStratum[h] = frame.length;
      for (int d : chance.choose(frame, districts[h])) {
        IntStream.of(chance.choose(ofDistrict.of(d), schools.applyAsInt(sizeOf(ofDistrict, d))))
            .forEach(rows);
      }
    }
    Units sample = population.select(rows.build().toArray());
    double[] district = sample.get("district");
    double[] size = sample.put("size", k -> stratumOf.applyAsInt((int) district[k]));
    sample.put("districts", k -> inStratum[(int) size[k]]);
    sample.put("schools", k -> sizeOf(ofDistrict, (int) district[k]));
    return sample;
  }

  private static int sizeOf(Groups.Members groups, int group) {
    return groups.starts()[group + 1] - groups.starts()[group];
  }

  private static int band(double value, int... limits) {
    int band = 0;
    while (band < limits.length && value > limits[band]) {
      band++;
    }
    return band;
  }
}
