package io.smartcd.api;

import java.util.Locale;

/** Why a solve ended, from the mildest to the gravest. A later release may add a status. */
public enum Status {
  /** The certificate, recomputed from scratch on the original data, meets the tolerance. */
  OPTIMAL,
  /** The time ran out; the result holds the best point so far. */
  TIME_LIMIT,
  /** The epochs ran out; the result holds the best point so far. */
  EPOCH_LIMIT,
  /** The thread was interrupted, and still is; the result holds the best point so far. */
  INTERRUPTED,
  /** No point satisfies the constraints, as a ray verified on the original data shows. */
  INFEASIBLE,
  /** The objective has no lower limit, as a ray verified on the original data shows. */
  UNBOUNDED,
  /**
   * The solve could not reach the tolerance in double precision; the result holds the best finite
   * point, with its certificate and the likely cause.
   */
  NUMERICAL_ERROR;

  /** Returns the name that the command and its JSON use, such as {@code time-limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
