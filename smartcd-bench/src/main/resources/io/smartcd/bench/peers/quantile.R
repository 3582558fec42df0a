# Times quantreg's rq.fit: quantile.R PROBLEM ANSWER METHOD SEED SECONDS.
#
# Both files hold big-endian doubles. PROBLEM has the numbers of rows and features, the quantile, y,
# and then X by columns. ANSWER has the time taken, then w and b.
# With no arguments, it prints the versions in use.

suppressMessages(library(quantreg))

OUT_OF_TIME <- 3
# A fit faster than this is timed again, since the first call also loads and compiles code.
SHORT_SECONDS <- 2

read <- function(file) {
  numbers <- readBin(file, "double", file.size(file) / 8, endian = "big")
  rows <- numbers[1]
  x <- matrix(numbers[-seq_len(3 + rows)], rows, numbers[2])
  list(x = cbind(x, 1), y = numbers[3 + seq_len(rows)], q = numbers[3])
}

timed <- function(problem, method, seed) {
  set.seed(seed)
  gc()
  start <- Sys.time()
  fit <- suppressWarnings(rq.fit(problem$x, problem$y, tau = problem$q, method = method))
  c(as.numeric(Sys.time() - start, units = "secs"), fit$coefficients)
}

warm <- function(problem, method, seed) {
  first <- timed(problem, method, seed)
  if (first[1] < SHORT_SECONDS) timed(problem, method, seed) else first
}

main <- function(input, output, method, seed, seconds) {
  problem <- read(input)
  # R cannot interrupt Fortran, so the fit runs in a child that can be killed.
  child <- parallel::mcparallel(warm(problem, method, as.integer(seed)))
  answer <- parallel::mccollect(child, wait = FALSE, timeout = as.numeric(seconds))
  if (is.null(answer)) {
    tools::pskill(child$pid, tools::SIGKILL)
    quit(status = OUT_OF_TIME)
  }
  if (!is.numeric(answer[[1]])) stop(answer[[1]])
  writeBin(unname(answer[[1]]), output, endian = "big")
}

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) > 0) {
  do.call(main, as.list(arguments))
} else {
  cat("quantreg ", format(packageVersion("quantreg")), " on R ", format(getRversion()), " with ",
      basename(extSoftVersion()[["BLAS"]]), "\n", sep = "")
}
