package org.counterweight.core.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.counterweight.core.step.ColumnUse;
import org.counterweight.core.step.TableSource;
import org.counterweight.core.table.InputException;
import org.counterweight.core.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanFormatTest {
  private static Plan read(String text) {
    return PlanFormat.read(text, TableSource.NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          steps: [desing]                                                   | Did you mean 'design'?
          step: [design]                                                    | Did you mean 'steps'?
          steps: [{design: {wieght: w}}]                                    | Step 1 (design): there is no option 'wieght'. Did you mean 'weight'?
          steps: [{design: {weight: w, weight: v}}]                         | 'weight' is given twice
          steps: [{design: {weight: w, probability: p}}]                    | exclude each other
          steps: [{design: {sampling: poison}}]                             | Did you mean 'poisson'?
          steps: [{design: {weight: w}                                      | line 1
          steps: [{estimate: {mean: y}}]                                    | Begin with the step 'design'
          steps: [design, design]                                           | already has a design
          steps: [design, {estimate: {mean: y}}, {estimate: {total: y}}]    | would write estimates.csv, as step 2 does
          steps: [design, {estimate: {mean: y, name: ../up}}]               | cannot begin a file's name
          steps: [design, {estimate: {mean: y, confidence: 95}}]            | must be above 0 and below 1
          steps: [design, {estimate: {mean: y, probabilities: 0.5}}]        | does not apply
          steps: [design, replicate, {trim: {max: 5}}]                      | cannot follow the step 'replicate'
          steps: [design, {calibrate: {totals: [{variable: *x, total: 1}]}}] | Put it in quotes
          steps: [[[[[[[[[[[[[[[[[[[[design]]]]]]]]]]]]]]]]]]]]             | nested more than
          """)
  void aFaultyPlanIsRefusedWithItsRemedy(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aliasesCannotExpandWithoutEnd() {
    StringBuilder text = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 40; i++) {
      text.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
    }
    assertThatThrownBy(() -> read(text.toString())).hasMessageContaining("aliases expand");
  }

  @Test
  void tooManyStepsAreRefusedBeforeTheRestIsRead() {
    assertThatThrownBy(() -> read("steps: [" + "design, ".repeat(600) + "{{"))
        .hasMessageContaining("more than 500 steps");
  }

  @Test
  void aTableWithoutRowsKeepsItsColumns() {
    Plan plan = Samples.plan("design", "post-stratify: {totals: {columns: [sex, total]}}");
    assertThat(read(PlanFormat.write(plan)).columns())
        .containsExactly(new ColumnUse("sex", ColumnUse.As.CATEGORY));
  }

  @Test
  void aDomainNamedLikeAResultColumnGetsAPrefix() {
    Run run =
        Samples.run(
            Samples.csv("category,y\na,1\na,3"), "design", "estimate: {mean: y, by: category}");
    assertThat(Samples.texts(run.table("estimates"), "by_category")).containsExactly("", "a");
  }
}
