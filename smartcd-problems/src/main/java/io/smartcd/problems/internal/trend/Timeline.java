package io.smartcd.problems.internal.trend;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The distinct times of a series in ascending order, called nodes, and their divided differences:
 *
 * <p>D⁽¹⁾ = Δ, D⁽ʲ⁺¹⁾ = Δ diag(j h / (t[i+j] − t[i])) D⁽ʲ⁾,
 *
 * <p>where h is the mean spacing. Even times thus give Δʲ⁺¹, whatever their unit and origin.
 */
public final class Timeline {
  // Times within this many ulps of an even grid are taken to be that grid, rounded.
  private static final int ROUNDING = 4;

  private final double[] nodes;
  private final int[] nodeOfRow;
  private final double spacing;
  private final boolean even;

  /** Takes the time of each row, in any order and with any repeats. */
  public Timeline(double[] times) {
    // Adding 0 turns -0 into 0, so that they are one node.
    nodes = Arrays.stream(times).map(t -> t + 0.0).distinct().sorted().toArray();
    nodeOfRow = Arrays.stream(times).mapToInt(t -> Arrays.binarySearch(nodes, t + 0.0)).toArray();
    spacing = size() < 2 ? 1 : (nodes[size() - 1] - nodes[0]) / (size() - 1);
    Require.that(Double.isFinite(spacing), "the times span more than a double can hold");
    double slack = Math.min(ROUNDING * Math.ulp(Vectors.maxNorm(nodes)), spacing / 100);
    even =
        IntStream.range(0, size())
            .allMatch(i -> Math.abs(nodes[i] - nodes[0] - i * spacing) <= slack);
  }

  /** Returns the number of nodes. */
  public int size() {
    return nodes.length;
  }

  public int nodeOf(int row) {
    return nodeOfRow[row];
  }

  /** Returns the value of each row, given that of each node. */
  public double[] atRows(double[] x) {
    return Arrays.stream(nodeOfRow).mapToDouble(node -> x[node]).toArray();
  }

  /** Returns the time from one node to another, in mean spacings. */
  double span(int from, int to) {
    return even ? to - from : (nodes[to] - nodes[from]) / spacing;
  }

  /** Returns D⁽ᵏ⁺¹⁾. */
  Matrix differences(int order) {
    if (even) {
      return Matrix.differences(size(), order + 1);
    }
    int rows = size() - order - 1;
    SparseMatrixBuilder matrix = Matrix.sparse(rows, size());
    for (int row = 0; row < rows; row++) {
      // The row is the transpose applied to a unit vector, which widens by one entry a level.
      double[] band = new double[order + 2];
      band[0] = 1;
      for (int level = order; level >= 0; level--) {
        for (int i = order + 1 - level; i >= 0; i--) {
          double difference = (i > 0 ? band[i - 1] : 0) - band[i];
          band[i] = level == 0 ? difference : difference * (level / span(row + i, row + i + level));
        }
      }
      Require.that(
          Double.isFinite(Vectors.dot(band, band)),
          "the times near %s are too close together for a trend of order %s; round them",
          nodes[row],
          order);
      for (int i = 0; i < band.length; i++) {
        matrix.add(row, row + i, band[i]);
      }
    }
    return matrix.build();
  }

  /** Solves D⁽ᵏ⁺¹⁾ᵀ u = r by running sums, for an r orthogonal to the polynomials of degree k. */
  double[] solveTransposed(int order, double[] r) {
    double[] u = r.clone();
    for (int level = 0; level <= order; level++) {
      double sum = 0;
      for (int i = 0; i < size() - level - 1; i++) {
        sum -= level == 0 ? u[i] : u[i] * span(i, i + level) / level;
        u[i] = sum;
      }
    }
    return Arrays.copyOf(u, size() - order - 1);
  }

  /** Evaluates the polynomial through x at the k + 1 nodes that end at or next after a time. */
  public double interpolate(int order, double[] x, double time) {
    int found = Arrays.binarySearch(nodes, time + 0.0);
    int last = Math.min(Math.max(found < 0 ? -found - 1 : found, order), size() - 1);
    double value = 0;
    for (int i = last - order; i <= last; i++) {
      double lagrange = 1;
      for (int j = last - order; j <= last; j++) {
        lagrange *= j == i ? 1 : (time - nodes[j]) / (nodes[i] - nodes[j]);
      }
      value += lagrange * x[i];
    }
    return value;
  }
}
