# Prints the median milliseconds of survival::clogit on a history with the columns obs, alt, chosen and price, and
# then its log-likelihood. With one choice to an occasion, every method for ties gives the same fit: the fastest counts.
suppressMessages(library(survival))
history <- read.csv(commandArgs(TRUE)[1], stringsAsFactors = TRUE)
fit <- function(method) clogit(chosen ~ alt + price + strata(obs), data = history, method = method)
milliseconds <- function(method) median(replicate(11, 1000 * system.time(fit(method))[["elapsed"]]))
cat(min(sapply(c("exact", "breslow"), milliseconds)), format(fit("exact")$loglik[2], digits = 12))
