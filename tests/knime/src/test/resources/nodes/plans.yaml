# Plans on the made-up survey of Rows.java. Between them they set every option of every step.
# The first plan that uses a step is also its example in the tests that run for every node.
--- # the whole chain with its defaults
steps:
  - design: {weight: w, strata: stratum, clusters: psu}
  - subsample: {selected: followed, exempt: responded}
  - weighting-class: {response: answered, classes: sex, exempt: responded}
  - post-stratify: {totals: [{sex: f, total: 3100}, {sex: m, total: 2950}]}
  - calibrate: {totals: [{variable: "*", total: 6050}, {variable: x, total: 61000}]}
  - trim: {max: 70}
  - replicate: {}
  - estimate: {total: y, mean: y, quantile: y, by: region}
--- # a propensity model, and every statistic
steps:
  - design: {probability: p, strata: stratum, single-unit-strata: centre}
  - propensity: {response: responded, categorical: region, numeric: x}
  - estimate:
      ratio: [y/x, x/y]
      proportion: sex
      quantile: y
      probabilities: [0.25, 0.75]
      difference: ["y - x", "mean(y | sex=f) - mean(y | sex=m)"]
      confidence: 0.9
      missing: omit
      variance: double-sum
--- # status codes and merging
steps:
  - design: {strata: stratum, clusters: psu, population-size: [psus, psu_size]}
  - weighting-class:
      {response: status, respondent: I, nonrespondent: R, ineligible: NE, unknown-eligibility: UH,
       keep-ineligible: true, classes: [sex, region], rate: unweighted, min-respondents: 28, max-factor: 3}
  - post-stratify:
      totals: [{region: north, total: 2400}, {region: south, total: 2300}, {region: west, total: 2500}]
      min-respondents: 65
      max-factor: 2
      exempt: take_all
  - trim: {min: 16, max-times-median: 1.5, exempt: take_all}
--- # classes from scores, with status codes
steps:
  - design: {weight: w}
  - propensity:
      {response: status, respondent: I, nonrespondent: R, ineligible: NE, unknown-eligibility: UH,
       keep-ineligible: true, numeric: x, classes: 4, rate: unweighted, min-respondents: 45,
       max-factor: 3, exempt: take_all}
--- # households that respond as a whole
rows:
  [{h: 1, r: 1}, {h: 1, r: 1}, {h: 2, r: 0}, {h: 2, r: 0}, {h: 3, r: 1}, {h: 4, r: 1}, {h: 4, r: 1}, {h: 5, r: 0}]
steps:
  - design: {clusters: h}
  - weighting-class: {response: r, clusters: h}
--- # a propensity model for households
rows:
  [{h: 1, r: 1}, {h: 1, r: 1}, {h: 2, r: 0}, {h: 2, r: 0}, {h: 3, r: 1}, {h: 4, r: 1}, {h: 4, r: 1}, {h: 5, r: 0}]
steps:
  - design: {clusters: h}
  - propensity: {response: r, clusters: h, numeric: h}
--- # joint probabilities in both phases
steps:
  - design: {probability: p, id: id, joint-probabilities: [{first: 1, second: 2, probability: 0.009}]}
  - subsample:
      {selected: marked, probability: half_chance, id: id,
       joint-probabilities: [{first: 1, second: 3, probability: 0.2}]}
  - estimate: {total: y}
--- # Demnati's design and split
steps:
  - design: {probability: p, sampling: poisson}
  - subsample: {selected: marked, probability: half_chance, exempt: responded}
  - calibrate: {response: answered, exempt: responded, estimated-totals: {numeric: x}}
  - estimate: {total: y, early-response: early}
--- # waves, and totals from an earlier phase
steps:
  - design: {weight: w, strata: stratum}
  - subsample: {wave: wave, completed-waves: 1, strata: sex, clusters: household, exempt: responded}
  - calibrate: {estimated-totals: {categorical: region, numeric: x, step: 1}, method: raking, precision: early}
--- # a subsample marked in advance
steps:
  - design: {weight: w, strata: stratum}
  - subsample: {selected: marked, preselected: true, exempt: responded}
  - replicate: {method: bootstrap, replicates: 20, seed: 5, failed-replicates: refuse, write-weights: false}
  - estimate: {mean: y, variance: replicates}
--- # bounded calibration of households, and Fay's replicates
steps:
  - design: {weight: w, strata: stratum, clusters: half}
  - calibrate:
      totals:
        - {variable: sex, category: f, total: 3100}
        - {variable: sex, category: m, total: 2950}
        - {variable: x, total: 61000, tolerance: 0.01}
      method: logit
      bounds: [0.5, 2]
      weight-bounds: [1, 45]
      widen-bounds: true
      same-weight-within: household
      ridge: true
  - replicate: {method: brr, fay: 0.5}
--- # the classical estimators
steps:
  - design: {strata: stratum, population-size: units}
  - compare-adjustments: {response: responded, classes: sex, variables: [y, x], class-size: sex_size}
  - compare-adjustments:
      {name: merged, response: responded, classes: region, variables: y, min-respondents: 12,
       interval: oh-scheuren, confidence: 0.9}
  - compare-adjustments: {name: across, response: responded, classes: sex, variables: y, across-strata: true}
  - subsample: {selected: followed, strata: stratum, exempt: responded}
  - minimum-mse: {variables: y}
  - minimum-mse:
      {name: ratio, variables: y, beta: 2, fall-back: true, ratio-to: x, auxiliary-mean: x_mean,
       missing: not-followed, confidence: 0.9}
  - minimum-mse:
      name: prior
      variables: y
      priors:
        [{stratum: s0, difference: 5}, {stratum: s1, difference: 6}, {stratum: s2, difference: 6},
         {stratum: s3, difference: 7}]
--- # from an allocation to the composite estimate
steps:
  - design: {weight: w, strata: stratum}
  - allocate: {response: responded, variables: y, domains: sex, cv: 0.05}
  - draw-follow-up: {}
  - subsample: {selected: follow_up_selected, strata: follow_up_cell, exempt: responded}
  - composite: {cells: stratum, mean: y}
--- # an allocation with targets and costs
steps:
  - design: {weight: w, strata: stratum}
  - allocate:
      response: responded
      cells: stratum
      variables: y
      domains: sex
      missing: omit
      targets: [{sex: f, cv: 0.04}, {sex: m, cv: 0.001}]
      costs:
        [{stratum: s0, cost: 1, response_rate: 0.9}, {stratum: s1, cost: 2, response_rate: 0.8},
         {stratum: s2, cost: 3, response_rate: 0.8}, {stratum: s3, cost: 4, response_rate: 0.7}]
      min-per-cell: 3
      follow-up-nonresponse: known-rate
      alpha: 0.2
      assumed-bias: 0.01
      unreachable: closest
      curve: [0.9, 1.1]
  - draw-follow-up: {id: id, seed: 9, response: responded, cells: stratum}
--- # a budget, with known sizes in the strata
steps:
  - design: {weight: w, strata: stratum}
  - allocate:
      response: responded
      variables: y
      cv: 0.03
      budget: 30
      estimator: separate-ratio
      stratum-sizes:
        [{stratum: s0, size: 600}, {stratum: s1, size: 1200}, {stratum: s2, size: 1800}, {stratum: s3, size: 2400}]
--- # an allocation from assumed values
steps:
  - allocate:
      assumed:
        [{area: a, N_d: 1000, n_d: 100, M_d: 40, cv_y: 0.5}, {area: b, N_d: 2000, n_d: 150, M_d: 50, cv_y: 0.6}]
      cells: area
      domains: area
      cv: 0.06
--- # a draw from given counts and random numbers
steps:
  - draw-follow-up:
      from: [{sex: f, nonrespondents: 40, follow_up: 10}, {sex: m, nonrespondents: 40, follow_up: 12}]
      response: responded
      random-number: early
--- # composite estimates from modelled response
steps:
  - design: {weight: w, strata: stratum}
  - subsample: {selected: followed, exempt: responded}
  - composite:
      {categorical: region, numeric: x, alpha: 0.3, assumed-bias: 0.02, total: y, by: sex, confidence: 0.9,
       missing: omit}
--- # composite estimates from given probabilities
steps:
  - design: {weight: w, strata: stratum}
  - subsample: {selected: followed, exempt: responded}
  - composite: {response: responded, response-probability: early, total: y}
--- # a plan on an earlier sample
steps:
  - design: {weight: w, strata: stratum}
  - plan-follow-up:
      early-response: early
      targets: [{variable: y, cv: 0.05}]
      costs: [{send: 1, process: 2, follow_up: 20}]
--- # a plan of waves, drawn from the frame
steps:
  - plan-follow-up:
      strata: sex
      early-response: early
      follow-up-response: half_chance
      weight: w
      domains: region
      targets: [{wave: 1, variable: y, region: north, cv: 0.05}, {wave: 2, variable: y, cv: 0.015}]
      variables: x
      standard-deviations: early
      costs: [{sex: f, send: 1, process: 2, follow_up: 20}, {sex: m, send: 1, process: 2, follow_up: 30}]
      overhead: 100
      main-fraction: [0.01, 0.9]
      follow-up-fraction: [0.05, 1]
      calibrated-on: {categorical: sex, numeric: w}
  - draw-follow-up: {id: id, completed-waves: 1, draw-main-sample: true}
--- # sample sizes from the usual columns
rows:
  - {N: 1000, P: 0.5, S2: 1, S2_nr: 2, c0: 0.1, c1: 0.4, c2: 4.5, target_variance: 0.009}
  - {N: 1000, P: 0.3, S2: 1, S2_nr: 1, c0: 0.1, c1: 0.4, c2: 4.5, budget: 200}
steps:
  - plan-sample-size: {}
--- # sample sizes from other columns
rows:
  - {size: 1000, rate: 0.5, all: 1, absent: 2, send: 0.1, code: 0.4, call: 4.5, v: 0.009}
  - {size: 1000, rate: 0.5, all: 1, absent: 2, send: 0.1, code: 0.4, call: 4.5, goal: 0.05, average: 2}
  - {size: 1000, rate: 0.5, all: 1, absent: 2, send: 0.1, code: 0.4, call: 4.5, money: 200}
steps:
  - plan-sample-size:
      {population-size: size, nonresponse-rate: rate, variance: all, nonrespondent-variance: absent,
       approach-cost: send, response-cost: code, follow-up-cost: call, target-variance: v, target-cv: goal,
       mean: average, budget: money}
