package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.Numerics;

/**
 * A function that is 0 at its one kink, and has the slope minSlope before it and maxSlope after.
 */
interface OneKink extends ScalarFunction {
  double kink();

  @Override
  default double value(double x) {
    return (x - kink()) * (x < kink() ? minSlope() : maxSlope()) + 0.0;
  }

  @Override
  default double prox(double x, double step) {
    return Numerics.clamp(kink(), x - step * maxSlope(), x - step * minSlope());
  }

  @Override
  default double conjugateProx(double y, double step) {
    return Numerics.clamp(y - step * kink(), minSlope(), maxSlope());
  }

  @Override
  default double conjugate(double slope) {
    return Numerics.indicator(minSlope() <= slope && slope <= maxSlope()) + slope * kink();
  }

  @Override
  default double kinkMargin(double x, double slope) {
    return x == kink() ? Math.min(slope - minSlope(), maxSlope() - slope) : 0;
  }
}
