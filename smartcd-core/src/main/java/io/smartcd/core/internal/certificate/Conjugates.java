package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;
import java.util.function.IntToDoubleFunction;

/**
 * Evaluates the conjugate of a separable sum at a dual point, moving the point into the conjugate's
 * domain where it lies outside.
 *
 * <p>A piece with no finite conjugate value there gets one from its prox: at p = prox(x + step
 * slope), s = slope + (x − p) / step is a subgradient, so the conjugate at s is s·p − g(p).
 */
final class Conjugates {
  // A prox step is long enough to move x by this share of itself, or rounding would swallow it.
  private static final double LEAST_MOVE = 1e-6;

  private final CompiledSum pieces;
  private boolean unknown;
  private boolean outside;

  Conjugates(CompiledSum pieces) {
    this.pieces = pieces;
  }

  /** Returns whether some piece lacked a conjugate value. */
  boolean metUnknown() {
    return unknown;
  }

  /**
   * Returns whether some piece's conjugate was infinite, however little its prox moved the slope.
   */
  boolean metOutside() {
    return outside;
  }

  /** Moves {@code slopes} into the domain, guided by the primal point x, and returns the value. */
  double valueNear(double[] slopes, double[] x, IntToDoubleFunction steps) {
    double[] clamped = clamped(slopes);
    double[] values = new double[slopes.length];
    pieces.loops().conjugates(clamped, values);
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      if (Double.isFinite(values[i])) {
        slopes[i] = clamped[i];
        sum += values[i];
      } else {
        unknown |= Double.isNaN(values[i]);
        outside |= Double.isInfinite(values[i]);
        sum += byProx(i, slopes, x[i], felt(steps.applyAsDouble(i), x[i], slopes[i]));
      }
    }
    for (Group group : pieces.groups()) {
      sum += groupNear(group, slopes, x, steps.applyAsDouble(group.from()));
    }
    return sum;
  }

  /** Returns the largest t in [0, 1] that puts origin + t direction within the slope limits. */
  double largestScale(double[] origin, double[] direction) {
    double[] whole = new double[origin.length];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = origin[i] + direction[i];
    }
    double[] clamped = clamped(whole);
    double scale = admits(origin) ? 1 : 0;
    for (int i = 0; i < origin.length; i++) {
      if (pieces.groupAt(i) != null) {
        scale = origin[i] == 0 ? scale : 0;
      } else if (clamped[i] != whole[i]) {
        scale = Math.min(scale, (clamped[i] - origin[i]) / direction[i]);
      }
    }
    for (Group group : pieces.groups()) {
      scale = Math.min(scale, group.function().slopeScale(group.load(direction)));
    }
    return scale;
  }

  /** Returns whether every scalar piece's slope is within its limits. */
  boolean admits(double[] slopes) {
    double[] clamped = clamped(slopes);
    for (int i = 0; i < slopes.length; i++) {
      if (clamped[i] != slopes[i]) {
        return false;
      }
    }
    return true;
  }

  /** Returns the value at slopes that are within the limits but for rounding; NaN if unknown. */
  double value(double[] slopes) {
    double[] values = clamped(slopes);
    pieces.loops().conjugates(values, values);
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    for (Group group : pieces.groups()) {
      sum += group.function().conjugate(group.load(slopes));
    }
    return sum;
  }

  private double byProx(int i, double[] slopes, double x, double step) {
    ScalarFunction function = pieces.scalars()[i];
    double p = OperatorChecks.prox(function, x + step * slopes[i], step);
    slopes[i] += (x - p) / step;
    return slopes[i] * p - function.value(p);
  }

  private double groupNear(Group group, double[] slopes, double[] x, double suggested) {
    VectorFunction function = group.function();
    double value = function.conjugate(group.load(slopes));
    if (Double.isFinite(value)) {
      return value;
    }
    unknown |= Double.isNaN(value);
    outside |= Double.isInfinite(value);
    double step = felt(suggested, Vectors.norm(group.load(x)), Vectors.norm(group.load(slopes)));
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

  private static double felt(double step, double x, double slope) {
    double least = LEAST_MOVE * Math.abs(x / slope);
    return least > step && Double.isFinite(least) ? least : step;
  }

  private double[] clamped(double[] slopes) {
    double[] clamped = slopes.clone();
    pieces.loops().clamp(clamped);
    return clamped;
  }
}
