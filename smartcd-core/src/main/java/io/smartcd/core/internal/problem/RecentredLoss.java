package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.CompensatedSum;

/**
 * The loss d ↦ φ(high + low + d). Its derivative is interpolated between neighbouring doubles, so
 * it keeps the digits of a small d however large the centre is.
 */
record RecentredLoss(ScalarLoss loss, double high, double low) implements ScalarLoss {
  @Override
  public double value(double d) {
    double r = high + (low + d);
    double rest = CompensatedSum.sumError(high, low + d, r);
    double correction = rest == 0 ? 0 : rest * (loss.derivative(r) + derivative(d)) / 2;
    return loss.value(r) + (Double.isFinite(correction) ? correction : 0);
  }

  @Override
  public double derivative(double d) {
    double r = high + (low + d);
    double rest = CompensatedSum.sumError(high, low + d, r);
    double slope = loss.derivative(r);
    if (rest == 0 || Double.isInfinite(slope)) {
      return slope;
    }
    if (loss.isQuadratic()) {
      return slope + rest * loss.curvature();
    }
    double next = rest > 0 ? Math.nextUp(r) : Math.nextDown(r);
    return slope + (loss.derivative(next) - slope) * (rest / (next - r));
  }

  @Override
  public double secondDerivative(double d) {
    // The default's probe grows with the centre. This one moves the slope by a small share of
    // itself.
    double probe = Math.max(1e-6 * Math.abs(derivative(d)) / curvature(), 0x1p10 * Math.ulp(d));
    double change = derivative(d + probe) - derivative(d - probe);
    return probe * curvature() < 0x1p20 * Math.abs(change) && probe > Double.MIN_NORMAL
        ? Math.min(curvature(), change / (2 * probe))
        : loss.secondDerivative(high + (low + d));
  }

  @Override
  public double curvature() {
    return loss.curvature();
  }

  @Override
  public boolean isQuadratic() {
    return loss.isQuadratic();
  }
}
