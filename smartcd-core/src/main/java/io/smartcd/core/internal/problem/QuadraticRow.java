package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarLoss;

/** A row of a Newton model, r ↦ level + slope (r − centre) + curvature (r − centre)² / 2. */
public record QuadraticRow(double centre, double level, double slope, double curvature)
    implements ScalarLoss {
  @Override
  public double value(double r) {
    return level + (r - centre) * (slope + curvature * (r - centre) / 2);
  }

  @Override
  public double derivative(double r) {
    return slope + curvature * (r - centre);
  }

  @Override
  public double secondDerivative(double r) {
    return curvature;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double conjugate(double v) {
    return v * centre - level + (v == slope ? 0 : (v - slope) * ((v - slope) / curvature) / 2);
  }
}
