package org.counterweight.validation;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * One chain of the coverage study: how its samples come about, and the plan that weights them.
 * Every response model in a plan is the true one, so the study tests the variance and not the
 * model.
 *
 * @param design the options of the step design
 * @param weighting the steps after it
 * @param fieldwork draws a sample, in which only the final respondents have study values
 */
record Survey(
    String name, String design, List<String> weighting, Function<Chance, Units> fieldwork) {

  private static final String SIMPLE = "population-size: schools";
  private static final String STRATIFIED = "strata: type, population-size: schools";
  private static final String TWO_STAGE =
      "strata: size, clusters: district, population-size: [districts, schools]";
  private static final String CLASSES = "weighting-class: {response: responded, classes: poverty}";
  private static final String FOLLOW_UP =
      "subsample: {selected: followed, exempt: early, strata: type}";
  private static final String SECOND_PHASE = "subsample: {selected: second, strata: type}";
  private static final double[] RESPONSE_BY_POVERTY = {0.85, 0.70, 0.55};
  private static final int[] SIZE_LIMITS = {3, 9, 29, 70};
  private static final int[] DISTRICTS_BY_SIZE = {25, 30, 35, 15, 8};

  static List<Survey> all(Schools schools) {
    List<String> margins = List.of("type", "poverty", "attainment");
    String regression =
        "calibrate: {totals: " + schools.totals(List.of("type"), List.of("api99")) + "}";
    List<String> raking =
        List.of(
            "propensity: {response: responded, numeric: [meals, ell]}",
            "calibrate: {method: raking, totals: " + schools.totals(margins, List.of()) + "}");
    return List.of(
        new Survey(
            "classes",
            STRATIFIED,
            List.of(CLASSES),
            chance -> respondByClass(schools.stratified(chance, 400, 150, 150), chance, k -> true)),
        new Survey(
            "follow-up",
            SIMPLE,
            List.of(FOLLOW_UP),
            chance -> followUp(schools.simple(chance, 900), chance, /* allAnswer= */ true)),
        new Survey(
            "follow-up with nonresponse",
            STRATIFIED,
            List.of(
                FOLLOW_UP,
                "weighting-class: {response: responded, classes: poverty, exempt: early}",
                regression),
            chance ->
                followUp(
                    schools.stratified(chance, 600, 200, 200), chance, /* allAnswer= */ false)),
        new Survey(
            "three phases",
            SIMPLE,
            List.of(
                SECOND_PHASE,
                "weighting-class: {response: responded, classes: poverty, rate: unweighted}",
                "calibrate: {estimated-totals: {numeric: api99, step: 1}}"),
            chance -> secondPhase(schools.simple(chance, 1500), chance)),
        new Survey(
            "raking",
            SIMPLE,
            raking,
            chance -> respondByScore(schools.simple(chance, 800), chance)),
        new Survey(
            "clusters",
            TWO_STAGE,
            List.of(CLASSES),
            chance ->
                respondByClass(
                    schools.twoStage(
                        chance, SIZE_LIMITS, DISTRICTS_BY_SIZE, size -> Math.max(6, size / 5)),
                    chance,
                    k -> true)),
        new Survey(
            "phase across clusters",
            TWO_STAGE,
            List.of(SECOND_PHASE, CLASSES, regression),
            chance ->
                secondPhase(
                    schools.twoStage(
                        chance, SIZE_LIMITS, DISTRICTS_BY_SIZE, size -> Math.max(15, size / 3)),
                    chance)),
        new Survey(
            "unstratified clusters",
            TWO_STAGE,
            List.of(CLASSES),
            chance ->
                respondByClass(
                    schools.twoStage(chance, new int[] {}, new int[] {150}, size -> 10),
                    chance,
                    k -> true)),
        new Survey(
            "the same, Los Angeles certain",
            TWO_STAGE,
            List.of(CLASSES),
            chance ->
                respondByClass(
                    schools.twoStage(chance, new int[] {500}, new int[] {149, 1}, size -> 10),
                    chance,
                    k -> true)),
        new Survey(
            "small raking",
            SIMPLE,
            raking,
            chance -> respondByScore(schools.simple(chance, 150), chance)));
  }

  /** The plan, ending in a step that estimates. */
  List<String> plan(String estimate) {
    return Stream.of(List.of("design: {" + design + "}"), weighting, List.of(estimate))
        .flatMap(List::stream)
        .toList();
  }

  private static Units respondByClass(Units sample, Chance chance, IntPredicate asked) {
    return observed(sample, markResponse(sample, chance, asked));
  }

  private static IntPredicate markResponse(Units sample, Chance chance, IntPredicate asked) {
    double[] poverty = sample.get("poverty");
    return sample.mark(
        "responded", k -> asked.test(k) && chance.happens(RESPONSE_BY_POVERTY[(int) poverty[k]]));
  }

  private static Units respondByScore(Units sample, Chance chance) {
    double[] meals = sample.get("meals");
    double[] ell = sample.get("ell");
    return observed(
        sample,
        sample.mark(
            "responded",
            k -> chance.happens(Chance.logistic(1.8 - 0.015 * meals[k] - 0.01 * ell[k]))));
  }

  /** Early response depends on the study variable itself. Two in five of the rest are followed. */
  private static Units followUp(Units sample, Chance chance, boolean allAnswer) {
    double[] score = sample.get("api00");
    IntPredicate early =
        sample.mark("early", k -> chance.happens(Chance.logistic((score[k] - 720) / 130)));
    IntPredicate followed =
        sample.mark(
            "followed", chance.subsample(sample, "type", early.negate(), n -> (2 * n + 4) / 5));
    return observed(
        sample, early.or(allAnswer ? followed : markResponse(sample, chance, followed)));
  }

  private static Units secondPhase(Units sample, Chance chance) {
    IntPredicate second =
        sample.mark("second", chance.subsample(sample, "type", k -> true, n -> (n + 1) / 2));
    return respondByClass(sample, chance, second);
  }

  private static Units observed(Units sample, IntPredicate respondents) {
    sample.observeOnly(respondents, "api00", "tested");
    return sample;
  }
}
