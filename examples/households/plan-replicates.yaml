# The same weights with replicates, as published with the microdata.
data: sample.csv
steps:
  - design:
      strata: [stratum]
      clusters: [area, household]
      population-size: [areas_in_stratum, households_in_area]
  - weighting-class:
      response: status
      respondent: [interview]
      nonrespondent: [refusal, away]
      ineligible: [emigrated]
      unknown-eligibility: [not-reached]
      clusters: [household]
      classes: [region, dwelling]
      min-respondents: 20
      max-factor: 2.5
      exempt: take_all
  - trim: {max-times-median: 3, exempt: take_all}
  - calibrate:
      totals: totals.csv
      method: logit
      bounds: [0.5, 2]
      weight-bounds: [30, 500]
      same-weight-within: household
      ridge: true
      exempt: take_all

  # Every step above is redone in each replicate.
  - replicate: {method: brr, fay: 0.5}
  - estimate:
      total: [income]
      mean: [income]
      ratio: [income/taxed_income]
      proportion: [activity]
      by: [region]
      variance: replicates
