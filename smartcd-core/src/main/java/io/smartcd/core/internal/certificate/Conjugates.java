package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.core.internal.model.Blame;
import io.smartcd.core.internal.model.Group;
import io.smartcd.core.internal.model.Pieces;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Evaluates the conjugate of a separable sum at a dual point, moving the point into the conjugate's
 * domain where it lies outside.
 *
 * <p>A piece with no finite conjugate value there gets one from its prox: at p = prox(x + step
 * slope), s = slope + (x − p) / step is a subgradient, so the conjugate at s is s·p − g(p).
 */
final class Conjugates {
  private final Pieces pieces;
  private boolean unknown;

  Conjugates(Pieces pieces) {
    this.pieces = pieces;
  }

  /** Returns whether some piece lacked a conjugate value. */
  boolean metUnknown() {
    return unknown;
  }

  /** Moves {@code slopes} into the domain, guided by the primal point x, and returns the value. */
  double valueNear(double[] slopes, double[] x, IntToDoubleFunction steps) {
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      if (pieces.groupAt(i) == null) {
        sum += scalarNear(i, slopes, x[i], steps);
      }
    }
    for (Group group : pieces.groups()) {
      sum += groupNear(group, slopes, x, steps.applyAsDouble(group.from()));
    }
    return sum;
  }

  /** Returns the largest t in [0, 1] that puts origin + t direction within the slope limits. */
  double largestScale(double[] origin, double[] direction) {
    double scale = 1;
    for (int i = 0; i < origin.length; i++) {
      ScalarFunction function = pieces.scalars()[i];
      if (pieces.groupAt(i) != null) {
        scale = origin[i] == 0 ? scale : 0;
      } else if (origin[i] < function.minSlope() || origin[i] > function.maxSlope()) {
        return 0;
      } else if (direction[i] != 0) {
        double limit = direction[i] > 0 ? function.maxSlope() : function.minSlope();
        scale = Math.min(scale, (limit - origin[i]) / direction[i]);
      }
    }
    for (Group group : pieces.groups()) {
      scale = Math.min(scale, group.function().slopeScale(group.load(direction)));
    }
    return scale;
  }

  /** Returns whether every scalar piece's slope is within its limits. */
  boolean admits(double[] slopes) {
    return IntStream.range(0, slopes.length)
        .allMatch(
            i -> pieces.groupAt(i) != null || clamped(pieces.scalars()[i], slopes[i]) == slopes[i]);
  }

  /** Returns the value at slopes that are within the limits but for rounding; NaN if unknown. */
  double value(double[] slopes) {
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      if (pieces.groupAt(i) == null) {
        ScalarFunction function = pieces.scalars()[i];
        sum += function.conjugate(clamped(function, slopes[i]));
      }
    }
    for (Group group : pieces.groups()) {
      sum += group.function().conjugate(group.load(slopes));
    }
    return sum;
  }

  private double scalarNear(int i, double[] slopes, double x, IntToDoubleFunction steps) {
    ScalarFunction function = pieces.scalars()[i];
    double clamped = clamped(function, slopes[i]);
    double value = function.conjugate(clamped);
    if (Double.isFinite(value)) {
      slopes[i] = clamped;
      return value;
    }
    unknown |= Double.isNaN(value);
    double step = steps.applyAsDouble(i);
    double p = Blame.prox(function, x + step * slopes[i], step);
    slopes[i] += (x - p) / step;
    return slopes[i] * p - function.value(p);
  }

  private double groupNear(Group group, double[] slopes, double[] x, double step) {
    VectorFunction function = group.function();
    double value = function.conjugate(group.load(slopes));
    if (Double.isFinite(value)) {
      return value;
    }
    unknown |= Double.isNaN(value);
    double[] p = group.out();
    for (int t = 0; t < p.length; t++) {
      group.in()[t] = x[group.from() + t] + step * slopes[group.from() + t];
    }
    function.prox(group.in(), step, p);
    double sum = -function.value(p);
    for (int t = 0; t < p.length; t++) {
      int i = group.from() + t;
      slopes[i] += (x[i] - p[t]) / step;
      sum += slopes[i] * p[t];
    }
    return sum;
  }

  private static double clamped(ScalarFunction function, double slope) {
    return Math.max(function.minSlope(), Math.min(function.maxSlope(), slope));
  }
}
