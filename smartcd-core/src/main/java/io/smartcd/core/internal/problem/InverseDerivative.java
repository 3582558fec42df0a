package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarLoss;

/** Solves φ′(r) = slope by bisection. It uses only signs, so an overflow of φ′ does no harm. */
public final class InverseDerivative {
  private static final double FAR = 1e100;

  private InverseDerivative() {}

  /** Returns where the derivative crosses a slope, or NaN if it does not. */
  public static double at(ScalarLoss loss, double slope) {
    if (loss.derivative(-FAR) >= slope || loss.derivative(FAR) <= slope) {
      return Double.NaN;
    }
    double side = loss.derivative(0) > slope ? -1 : 1;
    // Positive doubles are in the order of their bits, so 63 halvings suffice at any scale.
    long near = 0;
    long far = Double.doubleToLongBits(FAR);
    while (far - near > 1) {
      long middle = (near + far) >>> 1;
      if (side * (loss.derivative(side * Double.longBitsToDouble(middle)) - slope) < 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return side * Double.longBitsToDouble(near);
  }
}
