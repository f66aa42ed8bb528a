# The workload's plan.yaml, done with the survey package. It takes the class factors as fixed.
#     Rscript survey.R WORKLOAD OUT
suppressPackageStartupMessages({
  library(data.table)
  library(survey)
})
paths <- commandArgs(trailingOnly = TRUE)
dir.create(paths[2])
out <- function(name) file.path(paths[2], paste0(name, ".csv"))
rows <- fread(file.path(paths[1], "sample.csv"), stringsAsFactors = TRUE)
totals <- fread(file.path(paths[1], "totals.csv"))

rows[, adjusted := responded * w * sum(w) / sum(responded * w), by = .(agesex, education)]
design <- svydesign(~psu, strata = ~stratum, weights = ~adjusted, data = as.data.frame(rows[responded == 1]))

# The model matrix has every region, and drops the first level of each later factor.
needed <- totals[variable %in% c("region", "tax") | duplicated(variable), total]
design <- calibrate(design, ~ 0 + region + agesex + education + tenure + tax, needed, calfun = "raking")

variables <- reformulate(paste0("y", 1:10))
statistics <- list(total = svytotal, mean = svymean)
for (name in names(statistics)) {
  whole <- statistics[[name]](variables, design)
  fwrite(data.table(variable = names(whole), estimate = coef(whole), se = SE(whole)), out(name))
  fwrite(svyby(variables, ~region, design, statistics[[name]]), out(paste0(name, "-by-region")))
}
rows[, final_weight := 0][responded == 1, final_weight := weights(design)]
fwrite(rows, out("weights"))
