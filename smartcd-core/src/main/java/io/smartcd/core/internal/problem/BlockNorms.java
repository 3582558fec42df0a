package io.smartcd.core.internal.problem;

import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.internal.linalg.KroneckerLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.SplittableRandom;

/** The squared operator norms of blocks of columns, in the metric H. */
public final class BlockNorms {
  private static final int POWER_ITERATIONS = 100;
  private static final double SETTLED = 1e-6;
  // Power iteration approaches the norm from below.
  private static final double MARGIN = 1.01;

  private final int[] starts;
  private final double[] metric;

  /** Prepares for a problem's blocks. */
  public BlockNorms(CompiledProblem problem) {
    this(problem.blockStarts(), problem.metric());
  }

  BlockNorms(int[] starts, double[] metric) {
    this.starts = starts;
    this.metric = metric;
  }

  /** Adds λ_max(H^-½ M_i' W M_i H^-½) to {@code sums[i]} for each block i. */
  public void add(Lines columns, double[] weights, double[] sums) {
    double[] image = new double[starts.length - 1 == metric.length ? 0 : columns.length()];
    for (int i = 0; i < sums.length; i++) {
      double trace = 0;
      double largest = 0;
      for (int j = starts[i]; j < starts[i + 1]; j++) {
        double square = columns.squaredNorm(j, weights) / metric[j];
        trace += square;
        largest = Math.max(largest, square);
      }
      if (columns instanceof KroneckerLines product
          && starts[i + 1] - starts[i] <= product.outputs()) {
        // Columns for different outputs share no row, so the block's matrix is diagonal.
        sums[i] += largest;
        continue;
      }
      boolean exact = starts[i + 1] - starts[i] == 1 || trace == 0;
      double estimate = exact ? 0 : MARGIN * largestEigenvalue(columns, weights, i, image);
      sums[i] += estimate > 0 ? Math.min(trace, estimate) : trace;
    }
  }

  /** Adds a bound on λ_max(H^-½ Q_ii H^-½), the lesser of the trace and Gershgorin's. */
  public void addQuadratic(Lines q, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      double trace = 0;
      double gershgorin = 0;
      for (int j = starts[i]; j < starts[i + 1]; j++) {
        trace += q.get(j, j) / metric[j];
        double radius = 0;
        for (int k = 0; k < q.entries(j); k++) {
          int other = q.index(j, k);
          if (other >= starts[i] && other < starts[i + 1]) {
            radius += Math.abs(q.value(j, k)) / Math.sqrt(metric[j] * metric[other]);
          }
        }
        gershgorin = Math.max(gershgorin, radius);
      }
      sums[i] += Math.min(trace, gershgorin);
    }
  }

  /** Adds the sum of a block's coordinate constants, which bounds its own when f is convex. */
  public void addFunction(SmoothFunction function, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      for (int j = starts[i]; j < starts[i + 1]; j++) {
        sums[i] += function.curvature(j) / metric[j];
      }
    }
  }

  private double largestEigenvalue(Lines columns, double[] weights, int block, double[] image) {
    int from = starts[block];
    double[] v = new SplittableRandom(block).doubles(starts[block + 1] - from, 0.5, 1).toArray();
    double eigenvalue = 0;
    double norm = Vectors.norm(v);
    for (int iteration = 0; iteration < POWER_ITERATIONS && norm > 0; iteration++) {
      for (int t = 0; t < v.length; t++) {
        columns.addTo(from + t, v[t] / (norm * Math.sqrt(metric[from + t])), image);
      }
      for (int t = 0; t < v.length; t++) {
        v[t] = weightedDot(columns, from + t, weights, image) / Math.sqrt(metric[from + t]);
      }
      for (int j = from; j < from + v.length; j++) {
        for (int k = 0; k < columns.entries(j); k++) {
          image[columns.index(j, k)] = 0;
        }
      }
      norm = Vectors.norm(v);
      if (norm - eigenvalue <= SETTLED * norm) {
        return norm;
      }
      eigenvalue = norm;
    }
    return eigenvalue;
  }

  private static double weightedDot(Lines columns, int j, double[] weights, double[] v) {
    double sum = 0;
    for (int k = 0; k < columns.entries(j); k++) {
      int i = columns.index(j, k);
      sum += columns.value(j, k) * weights[i] * v[i];
    }
    return sum;
  }
}
