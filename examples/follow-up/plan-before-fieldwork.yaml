# Nothing has been sent yet. Mark three waves of follow-up, planned on last year's scores.
data: first-phase.csv
steps:
  - design: {strata: [stype], population-size: [population_size]}
  - plan-follow-up:
      strata: [stype]
      early-response: early_rate
      costs: stratum-costs.csv
      calibrated-on: {categorical: [stype]}
      targets: [{api99: 0.012}, {api99: 0.009}, {api99: 0.007}]
  - draw-follow-up: {id: snum, seed: 2001}
