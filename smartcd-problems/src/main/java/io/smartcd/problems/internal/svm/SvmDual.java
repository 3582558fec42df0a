package io.smartcd.problems.internal.svm;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.SparseLines;
import io.smartcd.api.internal.StoredMatrix;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.linear.Hyperplane;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The dual of one two-class SVM in the variables x_i = y_i alpha_i, and its certificate.
 *
 * <p>It is min ½‖X'x‖² − y·x with x_i between 0 and y_i C_i and Σ x_i = 0. The signs are in the
 * bounds, so every class shares the data's own arrays. The primal w is the slope of the squared
 * loss, and b is the multiplier of the equality.
 */
public final class SvmDual implements Certifier {
  private final Matrix features;
  private final double[] offset;
  private final double[] signs;
  private final double[] costs;
  private final boolean intercept;
  // An intercept absorbs whatever the rows have in common. Without one, a variable equal to Σ x_i
  // carries it: the design's offset, or a mean so large that the solver must centre the rows.
  private final boolean sumVariable;

  /** Takes each row's y of ±1 and its C_i. */
  public SvmDual(Design design, double[] signs, double[] costs, boolean intercept) {
    this.features = design.stored();
    this.offset = design.offset();
    this.signs = signs;
    this.costs = costs;
    this.intercept = intercept;
    this.sumVariable =
        !intercept && (Arrays.stream(offset).anyMatch(mean -> mean != 0) || design.meanDominates());
  }

  /** Returns the problem. */
  public Problem problem() {
    int rows = signs.length;
    int variables = sumVariable ? rows + 1 : rows;
    double[] linear = new double[variables];
    Arrays.setAll(linear, i -> i < rows ? -signs[i] : 0);
    ProblemBuilder builder =
        Problem.builder()
            .smooth(Losses.squared(), sumVariable ? withOffsetColumn() : features.transpose())
            .linear(linear)
            .separable(boxes(), 0, rows)
            .certifier(this);
    if (intercept || sumVariable) {
      double[] ones = new double[variables];
      Arrays.setAll(ones, i -> i < rows ? 1 : -1);
      int[] starts = IntStream.rangeClosed(0, variables).toArray();
      Lines columns = new SparseLines(starts, new int[variables], ones, 1);
      builder.coupled(Constraints.equalTo(0), new StoredMatrix(columns, false));
    }
    return builder.build();
  }

  /** Returns the hyperplane on the design's stored rows that a point stands for. */
  public Hyperplane hyperplane(Point point) {
    double[] w = point.lossSlopes();
    if (w.length != features.columns()) {
      w = weightsOf(Arrays.copyOf(point.x(), signs.length));
    }
    double[] y = point.y();
    return new Hyperplane(w, intercept ? (y.length == 0 ? 0 : y[0]) : 0 - dot(offset, w));
  }

  /** Returns the primal objective at the hyperplane, and the dual's at x made feasible. */
  @Override
  public Certificate certify(Point point) {
    Hyperplane plane = hyperplane(point);
    double[] w = plane.coefficients();
    double[] scores = features.times(w);
    double objective = 0.5 * dot(w, w);
    for (int i = 0; i < scores.length; i++) {
      objective += costs[i] * Math.max(0, 1 - signs[i] * (scores[i] + plane.intercept()));
    }
    double[] x = Arrays.copyOf(point.x(), signs.length);
    Arrays.setAll(x, i -> signs[i] * Math.max(0, Math.min(costs[i], signs[i] * x[i])));
    if (intercept) {
      // Moving a variable that is off its bounds costs nothing to first order.
      balance(x, true);
      balance(x, false);
    }
    double[] dualW = weightsOf(x);
    // With two classes of positive weight the optimum is positive, so the gap needs no floor.
    return Certificate.dualityGap(objective, dot(signs, x) - 0.5 * dot(dualW, dualW), 0);
  }

  /** Brings Σ x_i towards 0 by shrinking the variables that have its sign. */
  private void balance(double[] x, boolean freeOnly) {
    double excess = Arrays.stream(x).sum();
    double side = Math.signum(excess);
    double available = 0;
    for (int i = 0; i < x.length; i++) {
      available += room(i, x[i], side, freeOnly);
    }
    if (available > 0) {
      double share = Math.min(1, Math.abs(excess) / available);
      for (int i = 0; i < x.length; i++) {
        x[i] -= side * share * room(i, x[i], side, freeOnly);
      }
    }
  }

  /** Returns how far x_i may move against {@code side} and stay within its bounds. */
  private double room(int i, double x, double side, boolean freeOnly) {
    double alpha = signs[i] * x;
    if (freeOnly) {
      return Math.min(alpha, costs[i] - alpha);
    }
    return signs[i] == side ? alpha : 0;
  }

  /** Returns Σ x_i (stored_i − offset). */
  private double[] weightsOf(double[] x) {
    double[] w = features.transpose().times(x);
    if (sumVariable) {
      double sum = Arrays.stream(x).sum();
      Arrays.setAll(w, j -> w[j] - sum * offset[j]);
    }
    return w;
  }

  private SeparableSum boxes() {
    // Rows of equal sign and cost share one object, which then stays in cache.
    Map<Double, ScalarFunction> byEnd = new HashMap<>();
    return SeparableSum.ofEntries(
        signs.length,
        i ->
            byEnd.computeIfAbsent(
                signs[i] * costs[i], end -> Constraints.box(Math.min(end, 0), Math.max(end, 0))));
  }

  private Matrix withOffsetColumn() {
    double[] column = Arrays.stream(offset).map(mean -> 0 - mean).toArray();
    return new StoredMatrix(Lines.rowsOf(features).withLine(column), false);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
