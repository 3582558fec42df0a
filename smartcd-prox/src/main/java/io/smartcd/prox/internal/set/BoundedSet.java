package io.smartcd.prox.internal.set;

import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.Numerics;

/** The indicator of a bounded set, whose conjugate is its support function. */
interface BoundedSet extends VectorFunction {
  @Override
  default double recession(double[] direction) {
    return Numerics.indicator(Vectors.areAll(direction, 0));
  }

  @Override
  default double domainSupport(double[] slope) {
    return conjugate(slope);
  }
}
