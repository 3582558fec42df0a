package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * A problem that sweeps can solve: min c·x + g(x), with each entry of g a {@link
 * PiecewiseQuadratic}, plus either a loss Σ φ_i((Mx)_i) and perhaps one equality a·x = b, or else
 * the equalities Mx = sides.
 */
final class SingleLossProblem {
  // What a step costs besides its entries, in entries.
  static final int STEP_OVERHEAD = 30;
  // A variable with no curvature takes a step that is long, but finite.
  static final double LEAST_STIFFNESS = 1e-100;

  final Lines columns;
  final @Nullable LossRows loss;
  final boolean quadratic;
  // The curvature of every row: NaN if they differ, and infinite for equalities.
  final double commonCurvature;
  final double sweepCost;
  final double[] linear;
  final double constant;
  final PiecewiseQuadratic[] shapes;
  // Whether there is a single equality beside a loss. If not, a is 0.
  final boolean constrained;
  final double[] a;
  final double[] sides;

  private SingleLossProblem(CompiledProblem template, PiecewiseQuadratic[] shapes, double[] sides) {
    this.shapes = shapes;
    this.sides = sides;
    linear = template.linear();
    constant = template.problem().constant();
    loss = template.losses().isEmpty() ? null : template.losses().get(0);
    columns = loss == null ? template.coupled().get(0).columns() : loss.columns();
    quadratic = loss != null && loss.isQuadratic();
    commonCurvature =
        loss == null
            ? Double.POSITIVE_INFINITY
            : quadratic ? commonCurvature(loss.scalars()) : Double.NaN;
    sweepCost =
        2.0 * (double) columns.entries()
            + (double) STEP_OVERHEAD * columns.count()
            + columns.length();
    constrained = loss != null && sides.length == 1;
    a = new double[linear.length];
    if (constrained) {
      Passes.SERIAL.addTransposeTimes(template.coupled().get(0).columns(), new double[] {1}, a);
    }
  }

  /** Returns null if the problem is of another form. */
  static @Nullable SingleLossProblem of(CompiledProblem template) {
    boolean withLoss =
        template.losses().size() == 1
            && template.losses().get(0).scalars().length > 0
            && template.coupledRows() <= 1;
    boolean withoutLoss = template.losses().isEmpty() && template.coupledRows() > 0;
    if (!(withLoss || withoutLoss)
        || template.coupled().size() > 1
        || !template.isScalar()
        || !template.quadratics().isEmpty()
        || !template.functions().isEmpty()) {
      return null;
    }
    double[] sides = new double[template.coupledRows()];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = template.coupled().get(0).h().onlyPoint(i);
      if (Double.isNaN(sides[i])) {
        return null;
      }
    }
    PiecewiseQuadratic[] shapes = PiecewiseQuadratic.ofEach(template.g().scalars());
    return shapes == null ? null : new SingleLossProblem(template, shapes, sides);
  }

  int variables() {
    return linear.length;
  }

  boolean hasCommonCurvature() {
    return commonCurvature > 0;
  }

  /** Returns the objective but for the loss, up to g's value at its kinks. */
  double valueWithoutRows(double[] x) {
    double sum = constant;
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0 || shapes[j].kink() != 0) {
        sum += linear[j] * x[j] + shapes[j].rise(x[j]);
      }
    }
    return sum;
  }

  /** Returns a point of a problem with a loss, or null if it is not finite. */
  @Nullable Point point(double[] x, double multiplier, double[] slopes) {
    if (!Vectors.isFinite(x) || !Vectors.isFinite(slopes) || !Double.isFinite(multiplier)) {
      return null;
    }
    return Point.of(x, constrained ? new double[] {multiplier} : new double[0], slopes);
  }

  /** Returns the derivative in x_j of all but the rows of M and the linear part of g. */
  double slopeWithoutRows(int j, double x, double multiplier) {
    return linear[j] + a[j] * multiplier + shapes[j].curvature() * (x - shapes[j].kink());
  }

  private static double commonCurvature(ScalarLoss[] rows) {
    double first = rows[0].curvature();
    for (ScalarLoss row : rows) {
      if (row.curvature() != first) {
        return Double.NaN;
      }
    }
    return first > 0 ? first : Double.NaN;
  }
}
