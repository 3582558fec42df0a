package io.smartcd.cli.process;

import io.smartcd.api.Status;

/** The command's exit codes. */
public final class ExitCode {
  public static final int SUCCESS = 0;
  public static final int FAILURE = 1;
  public static final int BAD_INPUT = 2;
  static final int STOPPED_EARLY = 3;
  static final int NO_SOLUTION = 4;

  private ExitCode() {}

  public static int of(Status status) {
    return switch (status) {
      case OPTIMAL -> SUCCESS;
      case NUMERICAL_ERROR -> FAILURE;
      case TIME_LIMIT, EPOCH_LIMIT, INTERRUPTED -> STOPPED_EARLY;
      case INFEASIBLE, UNBOUNDED -> NO_SOLUTION;
    };
  }
}
