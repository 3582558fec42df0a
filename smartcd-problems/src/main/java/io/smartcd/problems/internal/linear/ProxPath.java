package io.smartcd.problems.internal.linear;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds where an operator's path starts, from its prox alone. A gradient step z from the null model
 * is shrunk ever more strongly, until the result has all but stopped moving.
 */
final class ProxPath {
  // Strengths are tried within this many doublings of the scale of the step.
  private static final int DOUBLINGS = 40;
  private static final int BISECTIONS = 30;
  // A penalty with no kink has done its work when this share of the step is left.
  private static final double LEFT = 0.01;
  private static final double NOTHING_LEFT = 1e-7;

  private final DoubleFunction<ProxFunction> penalty;
  private final double step;
  private final double[] point;
  private final double unit;
  private final double[] limit;
  private final double whole;

  /** Takes the gradient at the null model, and the length of a step that suits the loss. */
  ProxPath(DoubleFunction<ProxFunction> penalty, double[] gradient, double step) {
    this.penalty = penalty;
    this.step = step;
    point = Vectors.scaled(-step, gradient);
    // A norm's weight is in the units of the gradient, and a square's in those of the curvature.
    unit = Math.max(Vectors.maxNorm(gradient), 1 / step);
    limit = shrunk(Math.scalb(unit, DOUBLINGS));
    whole = distance(point);
  }

  /** Returns the strongest weight worth trying, and the weakest that it takes to matter. */
  double[] range(double span) {
    double nearly = leastLeaving(LEFT);
    double exactly = leastLeaving(NOTHING_LEFT);
    boolean kinked = exactly < 1 / Math.sqrt(LEFT) * nearly;
    double top = kinked ? exactly : nearly;
    return new double[] {top, top * span * (kinked ? 1 : LEFT)};
  }

  private double leastLeaving(double share) {
    double high = DOUBLINGS;
    double low = -3.0 * DOUBLINGS;
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (distance(shrunk(unit * Math.pow(2, middle))) <= share * whole) {
        high = middle;
      } else {
        low = middle;
      }
    }
    // The strength of a constraint changes nothing.
    return low == -3.0 * DOUBLINGS ? 1 : unit * Math.pow(2, high);
  }

  private double[] shrunk(double strength) {
    SeparableSum sum = SeparableSum.of(penalty.apply(strength), point.length);
    double[] result = new double[point.length];
    for (int k = 0; k < sum.pieces().size(); k++) {
      double[] part = Arrays.copyOfRange(point, sum.start(k), sum.end(k));
      double[] out = new double[part.length];
      if (sum.pieces().get(k) instanceof ScalarFunction scalar) {
        Arrays.setAll(out, j -> scalar.prox(part[j], step));
      } else {
        ((VectorFunction) sum.pieces().get(k)).forLength(part.length).prox(part, step, out);
      }
      System.arraycopy(out, 0, result, sum.start(k), out.length);
    }
    return result;
  }

  private double distance(double[] from) {
    return IntStream.range(0, from.length)
        .mapToDouble(j -> Math.abs(from[j] - limit[j]))
        .max()
        .orElse(0);
  }
}
