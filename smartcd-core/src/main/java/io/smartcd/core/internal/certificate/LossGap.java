package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.LossRows;
import java.util.stream.IntStream;

/** A loss φ at a point r, and its Fenchel-Young gap φ(r) + φ*(v) − v·r ≥ 0 for a dual point v. */
final class LossGap {
  // Enough doublings to cross the range of doubles.
  private static final int MOST_DOUBLINGS = 2000;

  final LossRows rows;
  final double[] arguments;
  final double[] gradient;
  final double[] values;

  LossGap(LossRows rows, double[] arguments) {
    this.rows = rows;
    this.arguments = arguments;
    gradient = new double[arguments.length];
    rows.gradient(arguments, gradient);
    values = rows.values(arguments);
  }

  /** Returns the gap at t × duals, which is not finite outside the conjugate's domain. */
  double gap(double t, double[] duals) {
    VectorLoss vector = rows.vector();
    if (vector != null) {
      return gap(vector, Vectors.scaled(t, duals));
    }
    ScalarLoss[] losses = rows.scalars();
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      double dual = t * duals[i];
      if (dual != gradient[i]) {
        sum += gap(losses[i], i, dual);
      }
    }
    return sum;
  }

  private double gap(VectorLoss loss, double[] duals) {
    if (IntStream.range(0, duals.length).allMatch(i -> duals[i] == gradient[i])) {
      return 0;
    }
    return Math.abs(
        new CompensatedSum(values[0] + loss.conjugate(duals))
            .addProducts(Vectors.scaled(-1, duals), arguments)
            .value());
  }

  private double gap(ScalarLoss loss, int i, double dual) {
    double excess = dual - gradient[i];
    double step = excess / loss.curvature();
    if (loss.isQuadratic()) {
      return excess * step / 2;
    }
    double conjugate = loss.conjugate(dual);
    if (!Double.isNaN(conjugate)) {
      return Math.abs(values[i] + conjugate - dual * arguments[i]);
    }
    // The gap is the integral of v − φ′ from r to where φ′ reaches v. Its upper sums bound it.
    step = Double.isFinite(loss.curvature()) ? step : excess / loss.secondDerivative(arguments[i]);
    if (!(step * Math.signum(excess) > 0)) {
      step = Math.copySign(Double.MIN_NORMAL, excess);
    }
    double sum = 0;
    double covered = 0;
    double left = excess;
    for (int k = 0; k < MOST_DOUBLINGS && left * Math.signum(excess) > 0; k++) {
      sum += left * (step - covered);
      left = dual - loss.derivative(arguments[i] + step);
      covered = step;
      step *= 2;
    }
    return left * Math.signum(excess) <= 0 ? sum : Double.POSITIVE_INFINITY;
  }
}
