# Writes sample.csv from the data set nhanes of R's survey package. Run it in this folder.
data(nhanes, package = "survey")

sample <- with(nhanes, data.frame(
  stratum = SDMVSTRA,
  psu = SDMVPSU,
  exam_weight = WTMEC2YR,
  age = c("0-19", "20-39", "40-59", "60+")[as.integer(agecat)],
  sex = c("male", "female")[RIAGENDR],
  race = c("Hispanic", "non-Hispanic white", "non-Hispanic black", "other")[race],
  measured = as.integer(!is.na(HI_CHOL)),
  high_cholesterol = HI_CHOL
))
write.csv(sample, "sample.csv", row.names = FALSE, quote = FALSE, na = "")
