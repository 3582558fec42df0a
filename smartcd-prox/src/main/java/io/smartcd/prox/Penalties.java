package io.smartcd.prox;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.prox.internal.penalty.AbsoluteValue;
import io.smartcd.prox.internal.penalty.EuclideanNorm;

/** Penalties, each usable as g and as h. */
public final class Penalties {
  private Penalties() {}

  /** Returns weight ‖x‖₁. */
  public static ScalarFunction l1(double weight) {
    return new AbsoluteValue(weight);
  }

  /** Returns weight ‖x‖₂. */
  public static VectorFunction l2(double weight) {
    return new EuclideanNorm(weight);
  }
}
