# High cholesterol in the United States. Not everyone who was examined has a measurement.
data: sample.csv
steps:
  - design: {weight: exam_weight, strata: [stratum], clusters: [psu]}

  # Those who were measured stand for the others of their age, sex and race.
  - weighting-class: {response: measured, classes: [age, sex, race]}

  - estimate: {mean: [high_cholesterol], total: [high_cholesterol], by: [age]}
