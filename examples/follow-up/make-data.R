# Writes first-phase.csv and after-fieldwork.csv. Run it in this folder.
# The schools are real (see ../schools). The survey of them is simulated.
set.seed(2001)
population <- read.csv("../schools/population.csv")

bay <- c("Alameda", "Contra Costa", "Marin", "San Francisco", "San Mateo", "Santa Clara")
south <- c("Los Angeles", "Orange", "Riverside", "San Bernardino", "San Diego")
population$area <- ifelse(population$cname %in% bay, "bay", ifelse(population$cname %in% south, "south", "rest"))
population$poverty <- cut(population$meals, c(-1, 29, 69, 100), c("low", "middle", "high"))

counts <- table(population$stype)
sizes <- c(E = 700, H = 300, M = 300)
rows <- unlist(lapply(names(sizes), function(h) sample(which(population$stype == h), sizes[[h]])))
drawn <- population[sort(rows), ]

# Last year's score predicts response. This year's, which is not known in advance, decides it.
responded <- runif(nrow(drawn)) < plogis(-0.1 + (drawn$api00 - 665) / 200)
known <- data.frame(
  snum = drawn$snum,
  stype = drawn$stype,
  population_size = as.vector(counts[drawn$stype]),
  area = drawn$area,
  api99 = drawn$api99,
  early_rate = round(plogis(-0.1 + (drawn$api99 - 632) / 200), 2),
  responded = as.integer(responded)
)

# Only the schools that answer tell their score and their share of subsidised meals.
write_answers <- function(has_answer, file, ...) {
  answers <- drawn[c("poverty", "api00")]
  answers[!has_answer, ] <- NA
  write.csv(cbind(known, ..., answers), file, row.names = FALSE, quote = FALSE, na = "")
}
write_answers(responded, "first-phase.csv")

# Visit the schools on the call list. Nine in ten of them answer.
out <- tempfile()
stopifnot(system2("../../counterweight", c("run", "plan.yaml", "--out", out)) == 0)
selected <- read.csv(file.path(out, "follow-up.csv"))$follow_up_selected
answered <- selected == 1 & runif(nrow(drawn)) < 0.9
write_answers(responded | answered, "after-fieldwork.csv",
  follow_up_selected = selected, answered = ifelse(selected == 1, as.integer(answered), NA)
)

print(tapply(population$api00, population$poverty, mean))
print(mean(population$api00))
