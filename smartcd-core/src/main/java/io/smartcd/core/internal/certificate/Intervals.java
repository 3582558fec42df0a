package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.core.internal.model.Pieces;
import io.smartcd.core.internal.model.Vectors;

/** An interval for each entry of a vector: a function's domain, or the range of its slopes. */
final class Intervals {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double FAR = 1e30;

  private final double[] lower;
  private final double[] upper;

  /** Creates whole lines. */
  Intervals(int length) {
    lower = Vectors.filled(length, -INFINITY);
    upper = Vectors.filled(length, INFINITY);
  }

  /** Narrows the entries from an offset on to a superset of the pieces' domain. */
  Intervals withDomain(Pieces pieces, int offset) {
    ScalarFunction[] functions = pieces.scalars();
    for (int i = 0; i < functions.length; i++) {
      lower[offset + i] = edge(functions[i], -1);
      upper[offset + i] = edge(functions[i], 1);
    }
    return this;
  }

  /** Narrows the entries from an offset on to the pieces' declared slopes. */
  Intervals withSlopes(Pieces pieces, int offset) {
    ScalarFunction[] functions = pieces.scalars();
    for (int i = 0; i < functions.length; i++) {
      if (pieces.groupAt(i) == null) {
        lower[offset + i] = functions[i].minSlope();
        upper[offset + i] = functions[i].maxSlope();
      }
    }
    return this;
  }

  /** Returns the largest product of d with a point of interval i. */
  double support(int i, double d) {
    return d == 0 ? 0 : d * (d > 0 ? upper[i] : lower[i]);
  }

  /** Returns the constraint that the entries in [from, to) lie in their intervals. */
  SeparableSum asConstraint(int from, int to) {
    return SeparableSum.ofEntries(to - from, i -> new Inside(lower[from + i], upper[from + i]));
  }

  /** Projects a far point, and trusts the result only if the value is infinite just beyond it. */
  private static double edge(ScalarFunction function, int side) {
    double point = function.prox(side * FAR, 1 / FAR);
    double beyond = side > 0 ? Math.nextUp(point) : Math.nextDown(point);
    boolean isEdge = Double.isFinite(function.value(point)) && function.value(beyond) == INFINITY;
    return isEdge ? point : side * INFINITY;
  }

  private record Inside(double lower, double upper) implements ScalarFunction {
    @Override
    public double value(double x) {
      return lower <= x && x <= upper ? 0 : INFINITY;
    }

    @Override
    public double prox(double x, double step) {
      return Math.max(lower, Math.min(upper, x));
    }
  }
}
