package io.smartcd.problems.sweep;

import io.smartcd.problems.sweep.Objective.Affine;
import io.smartcd.problems.sweep.Objective.LogLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A plain dense Newton method. Each ‖t‖ becomes r − μ log r for r = μ + √(μ² + ‖t‖²), which is the
 * barrier of its epigraph with the height eliminated, and μ falls. Constraints are steep hinges.
 */
final class PathFollowing {

  private static final int STAGES = 20;
  private static final int MOST_STEPS = 40;

  private final Objective objective;
  private final List<Affine> linear;
  private final List<List<Affine>> norms;
  private final int n;
  private double mu;

  private PathFollowing(Objective objective, double steepness) {
    this.objective = objective;
    n = objective.variables;
    double size = objective.value(new double[n]);
    size = size > 0 ? size : 1;
    mu = steepness * size;
    linear = new ArrayList<>(objective.linear);
    norms = new ArrayList<>(objective.norms);
    List<Affine> hinges = new ArrayList<>(objective.hinges);
    objective.constraints.forEach(t -> hinges.add(t.times(mu)));
    for (Affine t : hinges) {
      linear.add(t.times(0.5));
      norms.add(List.of(t.times(0.5)));
    }
  }

  /** Returns the point that ends each stage. */
  static List<double[]> points(Objective objective, double steepness) {
    PathFollowing path = new PathFollowing(objective, steepness);
    List<double[]> points = new ArrayList<>();
    double[] x = new double[objective.variables];
    for (int stage = 0; stage < STAGES; stage++, path.mu /= 8) {
      x = path.centre(x);
      points.add(x);
    }
    return points;
  }

  private double[] centre(double[] start) {
    double[] x = start;
    for (int step = 0; step < MOST_STEPS; step++) {
      double[][] hessian = new double[n][n];
      double[] gradient = gradient(x, hessian);
      Affine direction = new Affine(solve(hessian, gradient), 0);
      if (!(direction.at(gradient) > 1e-3 * mu)) {
        break;
      }
      // Values have lost their digits by the last stages, so the slope decides the step.
      double length = 1;
      while (length > 1e-9 && !(direction.at(gradient(moved(x, length, direction), null)) >= 0)) {
        length *= length == 1 ? 0.9 : 0.5;
      }
      if (length <= 1e-9) {
        break;
      }
      x = moved(x, length, direction);
    }
    return x;
  }

  private static double[] moved(double[] x, double length, Affine direction) {
    return new Affine(x, 0).plus(-length, direction).a();
  }

  /** Returns the gradient, and adds to the Hessian if there is one. */
  private double[] gradient(double[] x, double[][] hessian) {
    double[] gradient = new double[n];
    linear.forEach(t -> add(t.a(), 1, 0, gradient, null));
    objective.squares.forEach(t -> add(t.a(), t.at(x), 1, gradient, hessian));
    for (LogLoss term : objective.logLosses) {
      double p = 1 / (1 + Math.exp(term.margin().at(x)));
      add(term.margin().a(), -term.weight() * p, term.weight() * p * (1 - p), gradient, hessian);
    }
    objective.exponentials.forEach(t -> add(t.power().a(), t.at(x), t.at(x), gradient, hessian));
    for (Objective.LogSumExp term : objective.logSums) {
      double logarithm = term.logarithm(x);
      double[] mean = new double[n];
      for (Affine t : term.scores()) {
        double p = Math.exp(t.at(x) - logarithm);
        add(t.a(), p, term.weight() * p, mean, hessian);
      }
      add(mean, term.weight(), -term.weight(), gradient, hessian);
    }
    for (List<Affine> entries : norms) {
      double length = Objective.length(entries, x);
      double root = Math.sqrt(mu * mu + length * length);
      double r = mu + root;
      if (entries.size() == 1) {
        add(entries.get(0).a(), entries.get(0).at(x) / r, mu / (r * root), gradient, hessian);
        continue;
      }
      double[] pull = new double[n];
      for (Affine t : entries) {
        add(t.a(), t.at(x), 1 / r, pull, hessian);
      }
      add(pull, 1 / r, -1 / (r * r * root), gradient, hessian);
    }
    return gradient;
  }

  private void add(double[] a, double slope, double bend, double[] gradient, double[][] hessian) {
    for (int j = 0; j < n; j++) {
      gradient[j] += slope * a[j];
      for (int k = 0; hessian != null && a[j] != 0 && k < n; k++) {
        hessian[j][k] += bend * a[j] * a[k];
      }
    }
  }

  /** Gauss's elimination, which leaves at 0 a variable whose pivot is only rounding. */
  private double[] solve(double[][] matrix, double[] side) {
    double[] x = side.clone();
    double[] diagonal = new double[n];
    Arrays.setAll(diagonal, j -> matrix[j][j]);
    for (int j = 0; j < n; j++) {
      if (!(matrix[j][j] > 1e-14 * diagonal[j])) {
        matrix[j][j] = Double.POSITIVE_INFINITY;
      }
      for (int i = j + 1; i < n; i++) {
        double factor = matrix[i][j] / matrix[j][j];
        x[i] -= factor * x[j];
        for (int k = j + 1; k < n; k++) {
          matrix[i][k] -= factor * matrix[j][k];
        }
      }
    }
    for (int j = n - 1; j >= 0; j--) {
      for (int k = j + 1; k < n; k++) {
        x[j] -= matrix[j][k] * x[k];
      }
      x[j] /= matrix[j][j];
    }
    return x;
  }
}
