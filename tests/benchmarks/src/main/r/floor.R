# The least that any weighting tool must do: read the sample, and write it with three more columns.
#     Rscript floor.R WORKLOAD OUT
library(data.table)
setDTthreads(0)
paths <- commandArgs(trailingOnly = TRUE)
dir.create(paths[2])
rows <- fread(file.path(paths[1], "sample.csv"))
rows[, adjusted := w / 0.7][, calibrated := w / 0.71][, final_weight := calibrated]
fwrite(rows, file.path(paths[2], "weights.csv"))
