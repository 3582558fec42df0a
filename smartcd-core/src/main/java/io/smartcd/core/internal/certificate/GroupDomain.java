package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.VectorFunction;
import io.smartcd.core.internal.problem.CompiledSum;

/** The constraint that a vector function is finite. */
record GroupDomain(VectorFunction function) implements VectorFunction {
  @Override
  public double value(double[] x) {
    return function.value(x) == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    function.prox(x, CompiledSum.PROJECTION_STEP, out);
  }

  @Override
  public VectorFunction forLength(int length) {
    return new GroupDomain(function.forLength(length));
  }
}
