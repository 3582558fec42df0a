package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.VectorFunction;

/** A finite function with g(t x) = t g(x) for t ≥ 0, such as a norm. */
interface Sublinear extends VectorFunction {
  @Override
  default boolean isLipschitz() {
    return true;
  }

  @Override
  default double recession(double[] direction) {
    return value(direction);
  }
}
