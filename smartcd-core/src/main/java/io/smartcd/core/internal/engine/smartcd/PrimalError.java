package io.smartcd.core.internal.engine.smartcd;

/** The primal part of {@link KktResidual}'s error. */
interface PrimalError {
  /** Returns the squared length of one proximal step on the set, and writes each block's margin. */
  double measure(WorkingSet set, double inverseBeta);

  /** Returns whether, at the last measure, the momentum z − x̄ opposed those steps. */
  boolean momentumIsUphill();
}
