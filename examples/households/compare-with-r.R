# Runs plan-replicates.yaml with each method, gives the replicate weights to R's survey package,
# and compares its standard errors with Counterweight's. Run it from the project's root:
#     Rscript examples/households/compare-with-r.R
suppressPackageStartupMessages(library(survey))
example <- "examples/households"
methods <- c(
  jackknife = "{method: jackknife}",
  bootstrap = "{method: bootstrap, replicates: 200, seed: 1}",
  fay = "{method: brr, fay: 0.5}"
)

compare <- function(options) {
  folder <- tempfile()
  dir.create(folder)
  file.copy(file.path(example, c("sample.csv", "totals.csv")), folder)
  plan <- readLines(file.path(example, "plan-replicates.yaml"))
  writeLines(sub("- replicate: .*", paste("- replicate:", options), plan), file.path(folder, "plan.yaml"))
  results <- file.path(folder, "results")
  stopifnot(system2("./counterweight", c("run", file.path(folder, "plan.yaml"), "--out", results), stdout = FALSE) == 0)

  rows <- subset(read.csv(file.path(results, "replicates.csv")), full_sample_weight != 0)
  scales <- read.csv(file.path(results, "replicate-scales.csv"))
  design <- svrepdesign(
    data = rows, weights = ~full_sample_weight, repweights = rows[scales$column],
    type = "other", scale = 1, rscales = scales$scale, combined.weights = TRUE, mse = TRUE
  )

  # For the whole population and then for each region, in the order of estimates.csv.
  domains <- c(list(design), lapply(sort(unique(rows$region)), function(r) design[rows$region == r, ]))
  fits <- lapply(domains, function(d) {
    list(svytotal(~income, d), svymean(~income, d), svyratio(~income, ~taxed_income, d), svymean(~activity, d))
  })
  column <- function(part) as.vector(t(sapply(fits, function(fit) unlist(lapply(fit, part)))))
  ours <- read.csv(file.path(results, "estimates.csv"))
  stopifnot(isTRUE(all.equal(ours$estimate, column(coef), tolerance = 1e-12)))

  # A share that calibration fixes has a standard error of 0, and only rounding to compare.
  varies <- ours$cv > 1e-6
  stopifnot(all(column(SE)[!varies] < 1e-6 * ours$estimate[!varies]))
  mean_income <- which(ours$statistic == "mean")[1]
  data.frame(
    replicates = nrow(scales), compared = sum(varies),
    se_of_mean = ours$se[mean_income], se_in_r = column(SE)[mean_income],
    largest_relative_difference = signif(max(abs(column(SE) / ours$se - 1)[varies]), 1)
  )
}

found <- do.call(rbind, lapply(methods, compare))
print(found, digits = 9, width = 120)
stopifnot(found$largest_relative_difference < 1e-9)
