package io.smartcd.testkit;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;

/** The few functions that the kit's own problems need, so that it depends on the API alone. */
final class Basics {
  private Basics() {}

  /** Returns ‖r − target‖² / 2. */
  static Loss distanceTo(double... target) {
    return LossSum.ofRows(target.length, i -> new Square(target[i]));
  }

  record Square(double target) implements ScalarLoss {
    @Override
    public double value(double r) {
      return (r - target) * (r - target) / 2;
    }

    @Override
    public double derivative(double r) {
      return r - target;
    }

    @Override
    public double curvature() {
      return 1;
    }

    @Override
    public boolean isQuadratic() {
      return true;
    }
  }

  record Absolute() implements ScalarFunction {
    @Override
    public double value(double x) {
      return Math.abs(x);
    }

    @Override
    public double prox(double x, double step) {
      return Math.signum(x) * Math.max(0, Math.abs(x) - step);
    }

    @Override
    public double minSlope() {
      return -1;
    }

    @Override
    public double maxSlope() {
      return 1;
    }
  }

  record Between(double lower, double upper) implements ScalarFunction {
    @Override
    public double value(double x) {
      return lower <= x && x <= upper ? 0 : Double.POSITIVE_INFINITY;
    }

    @Override
    public double prox(double x, double step) {
      return Math.max(lower, Math.min(upper, x));
    }

    @Override
    public double conjugate(double slope) {
      return Math.max(slope * lower, slope * upper);
    }
  }
}
