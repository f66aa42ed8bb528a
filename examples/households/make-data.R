# Writes sample.csv and totals.csv, and prints the true values. Run it in this folder.
# Everything is simulated: a small country, its registers, and a survey of its households.
set.seed(2024)

# Six regions of eight strata. A stratum has 30 to 50 areas, and a few areas have grown large.
regions <- c("capital", "coast", "east", "lakes", "north", "south")
areas <- data.frame(stratum = rep(1:48, sample(30:50, 48, TRUE)))
areas$region <- regions[(areas$stratum - 1) %/% 8 + 1]
grown <- runif(nrow(areas)) < 0.04
areas$size <- pmax(40, round(rlnorm(nrow(areas), log(110), 0.25) * ifelse(grown, 3.5, 1)))
areas$wealth <- rnorm(nrow(areas), ifelse(areas$region == "capital", 0.15, 0), 0.08)

homes <- data.frame(area = rep(seq_len(nrow(areas)), areas$size))
n <- nrow(homes)
homes$region <- areas$region[homes$area]
flats <- c(capital = 0.6, coast = 0.35, east = 0.3, lakes = 0.15, north = 0.1, south = 0.3)
homes$dwelling <- ifelse(runif(n) < flats[homes$region], "flat",
  ifelse(runif(n) < ifelse(homes$region %in% c("lakes", "north"), 0.06, 0.25), "terraced", "house"))
homes$adults <- 1 + rbinom(n, 2, ifelse(homes$dwelling == "flat", 0.22, 0.42))
homes$age <- pmin(90, pmax(18, round(rnorm(n, ifelse(homes$dwelling == "flat", 42, 53), 16))))
homes$children <- rbinom(n, 3, ifelse(homes$age > 25 & homes$age < 52, 0.33, 0.02))
homes$wealth <- areas$wealth[homes$area] + rnorm(n, ifelse(homes$dwelling == "flat", -0.2, 0.1), 0.35)
homes$emigrated <- runif(n) < 0.03 # Still in the register, but no longer in the population.

# The 60 richest households are all surveyed. They are a stratum of their own, and must answer.
homes$take_all <- as.integer(seq_len(n) %in% sample(which(!homes$emigrated), 60))
homes$wealth[homes$take_all == 1] <- rnorm(60, 3.5, 0.5)

# The population register lists each household's members.
members <- homes$adults + homes$children
people <- data.frame(household = rep(seq_len(n), members), person = sequence(members))
people <- cbind(people, homes[people$household, ])
m <- nrow(people)
adult <- people$person <= people$adults
age <- ifelse(adult, pmax(18, people$age + (people$person > 1) * round(rnorm(m, -2, 5))), 9)
people$age_group <- cut(age, c(0, 17, 34, 49, 64, Inf), c("00-17", "18-34", "35-49", "50-64", "65+"))
people$sex <- sample(c("f", "m"), m, TRUE)
works <- runif(m) < plogis(ifelse(age < 65, 1.3, -2.2) + 1.5 * people$wealth)
people$activity <- ifelse(!adult, NA, ifelse(works, "employed", ifelse(age >= 65, "retired", "other")))
earned <- rlnorm(m, 10.1 + people$wealth + 0.5 * works - 0.1 * (people$sex == "f"), 0.3)
people$income <- ifelse(adult, round(earned, -1), NA)
people$taxed_income <- ifelse(adult, round(earned * rlnorm(m, -0.15, 0.25), -2), 0)
people$benefit <- as.integer(adult & runif(m) < plogis(-2 - 2 * people$wealth - 1.2 * works))

# Counts are known exactly. The tax and benefit registers are a year old, so they get a tolerance.
resident <- people[!people$emigrated, ]
line <- function(variable, sums, tolerance = NA) {
  data.frame(variable, category = names(sums), total = as.vector(sums), tolerance)
}
taxed <- tapply(resident$taxed_income, resident$region, sum)
write.csv(rbind(
  line("region", table(resident$region)),
  line("sex*age_group", table(paste0(resident$sex, "*", resident$age_group))),
  line("region*taxed_income", round(taxed * runif(6, 0.99, 1.01), -3), 0.02),
  line("benefit", setNames(sum(resident$benefit), ""), 0.03)
), "totals.csv", row.names = FALSE, quote = FALSE, na = "")

# Two areas a stratum, and 25 households an area.
drawn_areas <- unlist(lapply(split(seq_len(nrow(areas)), areas$stratum), sample, 2))
listed <- split(which(homes$take_all == 0), homes$area[homes$take_all == 0])
drawn <- c(unlist(lapply(listed[as.character(drawn_areas)], sample, 25)), which(homes$take_all == 1))

# Flats, the young and the poor answer less often, and some addresses are never reached.
willing <- plogis(1.05 - 0.9 * (homes$dwelling == "flat") - 0.5 * (homes$region == "capital") +
  0.02 * (homes$age - 50) + 0.7 * homes$wealth)
homes$status <- ifelse(homes$take_all == 1, "interview",
  ifelse(runif(n) < ifelse(homes$dwelling == "flat", 0.08, 0.03), "not-reached",
    ifelse(homes$emigrated, "emigrated",
      ifelse(runif(n) < willing, "interview", ifelse(runif(n) < 0.75, "refusal", "away")))))

s <- people[people$household %in% drawn, ]
all <- s$take_all == 1
status <- homes$status[s$household]
answered <- status == "interview"
sample <- data.frame(
  stratum = ifelse(all, 49, areas$stratum[s$area]),
  area = ifelse(all, nrow(areas) + match(s$household, unique(s$household[all])), s$area),
  household = s$household,
  person = s$person,
  areas_in_stratum = ifelse(all, 60, tabulate(areas$stratum)[areas$stratum[s$area]]),
  households_in_area = ifelse(all, 1, lengths(listed)[as.character(s$area)]),
  s[c("take_all", "region", "dwelling", "sex", "age_group", "taxed_income", "benefit")],
  status,
  activity = ifelse(answered, s$activity, NA),
  income = ifelse(answered, s$income, NA)
)
# A child has no income, which is a value and not a gap.
sample$income[answered & s$age_group == "00-17"] <- 0
sample$activity[answered & s$age_group == "00-17"] <- "child"
write.csv(sample, "sample.csv", row.names = FALSE, quote = FALSE, na = "")

income <- ifelse(is.na(resident$income), 0, resident$income)
cat("People:", nrow(resident), "\nMean income:", mean(income),
  "\nQuartiles:", quantile(income, c(0.5, 0.75), type = 1),
  "\nEmployed:", mean(resident$activity %in% "employed"),
  "\nMen less women:", diff(tapply(income, resident$sex, mean)), "\n")
