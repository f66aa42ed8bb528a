# Writes population.csv, sample.csv and totals.csv. Run it in this folder.
# The population is real: apipop from R's survey package. The survey of it is simulated.
data(api, package = "survey")
set.seed(2000)

population <- apipop[order(apipop$snum), c(
  "snum", "stype", "dnum", "cnum", "cname", "api00", "api99", "sch.wide", "awards",
  "meals", "ell", "mobility", "avg.ed", "full", "emer", "enroll", "api.stu"
)]
population$avg.ed <- round(population$avg.ed, 2)
write.csv(population, "population.csv", row.names = FALSE, quote = FALSE, na = "")

counts <- table(population$stype)
write.csv(data.frame(
  variable = c(rep("stype", 3), "meals"),
  category = c(names(counts), ""),
  total = c(counts, sum(population$meals))
), "totals.csv", row.names = FALSE, quote = FALSE)

# Draws size(type, candidates) of the candidate rows within each type of school.
draw <- function(rows, type, size) {
  groups <- split(rows, type[rows])
  sort(unlist(lapply(names(groups), function(h) sample(groups[[h]], size(h, length(groups[[h]]))))))
}

sizes <- c(E = 500, H = 150, M = 150)
drawn <- population[draw(seq_len(nrow(population)), population$stype, function(h, n) sizes[[h]]), ]
n <- nrow(drawn)

# Schools with a high score are more willing to report it.
responded <- runif(n) < plogis(0.3 + (drawn$api00 - 665) / 110)

# A third of the nonrespondents are visited, and all of those answer.
followed_up <- seq_len(n) %in% draw(which(!responded), drawn$stype, function(h, n) ceiling(n / 3))

write.csv(data.frame(
  snum = drawn$snum,
  stype = drawn$stype,
  population_size = as.vector(counts[as.character(drawn$stype)]),
  meals = drawn$meals,
  responded = as.integer(responded),
  followed_up = as.integer(followed_up),
  first_api00 = ifelse(responded, drawn$api00, NA),
  api00 = ifelse(responded | followed_up, drawn$api00, NA)
), "sample.csv", row.names = FALSE, quote = FALSE, na = "")

cat("True mean of api00:", mean(population$api00), "\n")
