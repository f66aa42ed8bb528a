# A household survey, weighted for release. All data are simulated; see README.md.
data: sample.csv
steps:
  # Two areas a stratum, then 25 households an area. A row is a person.
  - design:
      strata: [stratum]
      clusters: [area, household]
      population-size: [areas_in_stratum, households_in_area]

  # Households answer as a whole. Small classes, and large factors, are merged with a neighbour.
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

  # Trimming comes before calibration, so that the final weights meet the totals.
  - trim: {max-times-median: 3, exempt: take_all}

  # Counts are met exactly, and the totals with a tolerance are approached.
  - calibrate:
      totals: totals.csv
      method: logit
      bounds: [0.5, 2]
      weight-bounds: [30, 500]
      same-weight-within: household
      ridge: true
      exempt: take_all

  - estimate:
      mean: [income]
      proportion: [activity]
      quantile: [income]
      probabilities: [0.5, 0.75]
      difference: ["mean(income | sex=m) - mean(income | sex=f)"]
      by: [region]
