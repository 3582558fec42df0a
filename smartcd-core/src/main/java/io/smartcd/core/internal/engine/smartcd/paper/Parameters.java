package io.smartcd.core.internal.engine.smartcd.paper;

import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import java.util.Arrays;

/**
 * The inputs of Algorithm 1.
 *
 * @param q the probability of each block
 * @param zeroG whether to use the variant for g = 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Parameters(Schedule.Rule rule, double beta1, double[] q, boolean zeroG) {
  /** Returns tau_0: the least q_i of the blocks that are drawn, or 1 in the variant for g = 0. */
  double tau0() {
    return zeroG ? 1 : Arrays.stream(q).filter(share -> share > 0).min().orElseThrow();
  }
}
