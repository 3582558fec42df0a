package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.BoxIndicator;
import io.smartcd.core.internal.problem.CompiledSum;

/** An interval for each entry of a vector: a function's domain, or the range of its slopes. */
final class Intervals {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final double[] lower;
  private final double[] upper;

  /** Creates whole lines. */
  Intervals(int length) {
    lower = Vectors.filled(length, -INFINITY);
    upper = Vectors.filled(length, INFINITY);
  }

  /** Narrows the entries from an offset on to a superset of the pieces' domain. */
  Intervals withDomain(CompiledSum pieces, int offset) {
    ScalarFunction[] functions = pieces.scalars();
    for (int i = 0; i < functions.length; i++) {
      lower[offset + i] = CompiledSum.edge(functions[i], -1);
      upper[offset + i] = CompiledSum.edge(functions[i], 1);
    }
    return this;
  }

  /** Narrows the entries from an offset on to the pieces' declared slopes. */
  Intervals withSlopes(CompiledSum pieces, int offset) {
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
    return SeparableSum.ofEntries(
        to - from, i -> new BoxIndicator(lower[from + i], upper[from + i]));
  }
}
