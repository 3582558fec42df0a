package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.BuiltIn;

/**
 * The logarithmic barrier, g(x) = −w log x for x &gt; 0. Its prox is the positive root of u² − x u
 * − step w.
 */
public record LogBarrier(double weight) implements ScalarFunction {

  public LogBarrier {
    BuiltIn.POSITIVE_WEIGHT.check(weight);
  }

  @Override
  public double value(double x) {
    return x > 0 ? -weight * Math.log(x) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double prox(double x, double step) {
    double root = Math.sqrt(x * x + 4 * step * weight);
    // The second form avoids cancellation.
    return x >= 0 ? (x + root) / 2 : 2 * step * weight / (root - x);
  }

  @Override
  public double conjugateProx(double y, double step) {
    return -prox(-y, step);
  }

  @Override
  public double conjugate(double slope) {
    return slope < 0 ? -weight * (1 + Math.log(-slope / weight)) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double maxSlope() {
    return 0;
  }

  @Override
  public double interiorSlope(double x) {
    return -weight / x;
  }

  @Override
  public double interiorCurvature(double x) {
    return weight / (x * x);
  }

  /** Provides {@code log-barrier}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "log-barrier",
          "-weight log(x)",
          a -> new LogBarrier(a.get(POSITIVE_WEIGHT)),
          POSITIVE_WEIGHT);
    }
  }
}
