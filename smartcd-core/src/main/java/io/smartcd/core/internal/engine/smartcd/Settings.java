package io.smartcd.core.internal.engine.smartcd;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * The paper's own parameters. Each is empty where the solver chooses.
 *
 * @param restartPeriod the epochs between restarts; {@link #NEVER} for none
 */
public record Settings(
    OptionalDouble beta,
    OptionalDouble samplingExponent,
    OptionalLong restartPeriod,
    boolean workingSets) {
  /** The period that stands for no restarts. */
  public static final long NEVER = Long.MAX_VALUE;

  /** Leaves everything to the solver. */
  public static final Settings DEFAULTS =
      new Settings(OptionalDouble.empty(), OptionalDouble.empty(), OptionalLong.empty(), true);

  boolean restarts() {
    return restartPeriod.orElse(0) != NEVER;
  }

  /** Returns whether the solver chooses everything. */
  public boolean areDefaults() {
    return beta.isEmpty() && samplingExponent.isEmpty() && restartPeriod.isEmpty() && workingSets;
  }
}
