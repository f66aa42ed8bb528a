# The visits are done. Were the targets met?
data: after-fieldwork.csv
steps:
  - design: {strata: [stype], population-size: [population_size]}
  - subsample: {selected: follow_up_selected, strata: [stype, area], exempt: responded}
  - weighting-class: {response: answered, classes: [stype, area], exempt: responded}
  - estimate: {mean: [api00], by: [poverty]}

  # Lean on the first-attempt respondents too, as far as a bias of 6 % in them allows.
  - composite: {cells: [stype, area], alpha: best, assumed-bias: 0.06, mean: [api00], by: [poverty]}
