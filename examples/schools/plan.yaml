# The mean score of California's schools. The true value is 664.71.
data: sample.csv
steps:
  - design: {strata: [stype], population-size: [population_size]}

  # The schools that answered at once, as if the others did not differ.
  - estimate: {name: unadjusted, mean: [first_api00], missing: omit}

  # A random third of the nonrespondents was followed up, and stands for all of them.
  - subsample: {selected: followed_up, exempt: responded, strata: [stype]}
  - estimate: {name: follow-up, mean: [api00]}

  # The register knows each school's type and its share of subsidised meals.
  - calibrate: {totals: totals.csv}
  - estimate: {mean: [api00], by: [stype]}
