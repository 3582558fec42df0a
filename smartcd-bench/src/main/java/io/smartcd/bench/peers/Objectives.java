package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Program;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The functions that score every answer, ours or a peer's, on the original data. */
final class Objectives {
  private Objectives() {}

  /** Sums ‖w‖²/2 + C Σ max(0, 1 − y_i(a_i·w + b)) over the planes, each class against the rest. */
  static double svm(Dataset data, double c, List<Plane> planes) {
    double sum = 0;
    for (int k = 0; k < planes.size(); k++) {
      Plane plane = planes.get(k);
      sum += Arrays.stream(plane.w()).map(w -> w * w / 2).sum();
      sum +=
          c * margins(data, plane, planes.size() == 1 ? 1 : k).map(m -> Math.max(0, 1 - m)).sum();
    }
    return sum;
  }

  /** Returns Σ max(q e_i, (q − 1) e_i)/n, where e = y − Xw − b. */
  static double quantile(Dataset data, double q, Plane plane) {
    return errors(data, plane).map(e -> Math.max(q * e, (q - 1) * e)).average().orElseThrow();
  }

  /** Returns ‖y − Xw − b‖²/2 + λr‖w‖₁ + λ(1 − r) Σ |w_j − w_k| over neighbouring cells. */
  static double tvL1(Dataset data, double lambda, double r, Plane plane) {
    Grid grid = data.columns().grid().orElseThrow();
    int axes = grid.shape().length;
    double variation = 0;
    for (int cell = 0; cell < grid.size(); cell++) {
      for (int axis = 0; axis < axes; axis++) {
        int next = grid.next(cell, axis);
        variation += next < 0 ? 0 : Math.abs(plane.w()[next] - plane.w()[cell]);
      }
    }
    return errors(data, plane).map(e -> e * e / 2).sum()
        + lambda * (r * plane.l1Norm() + (1 - r) * variation);
  }

  /** Returns c·x + constant, with the worst violation of a bound on x or on Ax. */
  static Score linear(Program program, double[] x) {
    double[] costs = program.costs();
    LinearConstraints rows = program.rows();
    return new Score(
        program.constant() + IntStream.range(0, x.length).mapToDouble(j -> costs[j] * x[j]).sum(),
        Double.NEGATIVE_INFINITY,
        Math.max(
            violation(x, program.lower(), program.upper()),
            violation(rows.matrix().times(x), rows.lower(), rows.upper())));
  }

  private static double violation(double[] values, double[] lower, double[] upper) {
    return IntStream.range(0, values.length)
        .mapToDouble(k -> Math.max(lower[k] - values[k], values[k] - upper[k]))
        .reduce(0, Math::max);
  }

  private static DoubleStream margins(Dataset data, Plane plane, int positiveClass) {
    int[] classes = data.targets().orElseThrow().classIndices();
    double[] scores = plane.at(data.features());
    return IntStream.range(0, scores.length)
        .mapToDouble(i -> classes[i] == positiveClass ? scores[i] : -scores[i]);
  }

  private static DoubleStream errors(Dataset data, Plane plane) {
    double[] y = data.targets().orElseThrow().numbers();
    double[] fitted = plane.at(data.features());
    return IntStream.range(0, y.length).mapToDouble(i -> y[i] - fitted[i]);
  }
}
