# The first attempt is over. Which schools should be visited?
data: first-phase.csv
steps:
  - design: {strata: [stype], population-size: [population_size]}
  - allocate:
      response: responded
      cells: [stype, area]
      variables: [api00]
      domains: [poverty]
      targets: targets.csv
      costs: costs.csv
      min-per-cell: 6
  - draw-follow-up: {id: snum, seed: 2001}
