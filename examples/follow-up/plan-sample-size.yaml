# How large a sample, and what share of its nonrespondents to follow up? One scenario a row.
data: scenarios.csv
steps:
  - plan-sample-size: {}
