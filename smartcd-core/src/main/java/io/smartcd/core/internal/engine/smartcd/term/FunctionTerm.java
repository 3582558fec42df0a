package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.function.SmoothFunction;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.function.IntToDoubleFunction;

/** A user's own smooth function, which reads c u + z through this object. */
final class FunctionTerm extends DirectTerm implements IntToDoubleFunction {
  private final SmoothFunction function;
  private double currentC;

  FunctionTerm(SmoothFunction function, double[] u, double[] z) {
    super(u, z);
    this.function = function;
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    currentC = c;
    return function.partial(this, j);
  }

  @Override
  public double applyAsDouble(int j) {
    return currentC * u[j] + z[j];
  }

  @Override
  public void addCurvatures(BlockNorms norms, Curvatures curvatures) {
    norms.addFunction(function, curvatures.smooth());
  }
}
