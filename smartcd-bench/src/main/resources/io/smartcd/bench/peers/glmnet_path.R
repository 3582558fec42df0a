# Times glmnet on a path. The problem is big-endian doubles: rows, columns, values of alpha, stored
# entries or 0 if dense; the alphas; the targets; then the entries by columns, or as (row, column, value).
# The answer is the seconds, then w and b for each alpha and class.
suppressMessages({
  library(glmnet)
  library(Matrix)
})
arguments <- commandArgs(TRUE)
if (length(arguments) == 0) {
  cat("glmnet", format(packageVersion("glmnet")), "on", R.version.string, "\n")
  quit()
}
input <- file(arguments[1], "rb")
take <- function(count) readBin(input, "double", count, endian = "big")
shape <- take(4)
alphas <- take(shape[3])
y <- take(shape[1])
if (shape[4] == 0) {
  x <- matrix(take(shape[1] * shape[2]), shape[1])
} else {
  entries <- matrix(take(3 * shape[4]), 3)
  x <- sparseMatrix(entries[1, ] + 1, entries[2, ] + 1, x = entries[3, ], dims = shape[1:2])
}
close(input)
family <- arguments[3]
folds <- as.integer(arguments[5])

# It must reach every value, as we do.
glmnet.control(fdev = 0, devmax = 1)
follow <- function() {
  threshold <- as.numeric(arguments[4])
  if (folds > 0) {
    return(cv.glmnet(x, y, family = family, lambda = alphas, standardize = FALSE, nfolds = folds)$glmnet.fit)
  }
  glmnet(x, y, family = family, lambda = alphas, standardize = FALSE, thresh = threshold, maxit = 1e8)
}
# A short path is repeated, so that it is timed warm.
times <- c()
while (sum(times) < 0.5 && length(times) < 25) {
  start <- Sys.time()
  fit <- follow()
  times <- c(times, as.numeric(Sys.time() - start, units = "secs"))
}
stopifnot(length(fit$lambda) == length(alphas))
planes <- if (is.list(fit$beta)) {
  do.call(rbind, lapply(seq_along(fit$beta), function(k) rbind(as.matrix(fit$beta[[k]]), fit$a0[k, ])))
} else {
  rbind(as.matrix(fit$beta), fit$a0)
}
writeBin(c(median(times), as.vector(planes)), arguments[2], endian = "big")
