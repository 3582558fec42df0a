package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * A copy of some rows as b_i = √D z_i. Dense rows are centred in the copy. Sparse ones stay sparse:
 * what all the b_i have in common is one more line, whose variable must equal Σ x_i.
 */
final class ScaledRows {
  final Lines lines;
  final boolean hasCommonLine;

  ScaledRows(DiagonalPreconditioner preconditioner, Lines rows, int[] chosen) {
    double[] factors = new double[preconditioner.width + 1];
    Arrays.setAll(factors, j -> Math.sqrt(preconditioner.steps[j]));
    double[] common = new double[factors.length];
    Arrays.setAll(
        common, j -> factors[j] * (j < preconditioner.width ? -preconditioner.shift[j] : 1));
    hasCommonLine = rows instanceof SparseLines && Vectors.maxNorm(common) > 0;
    if (rows instanceof DenseLines dense) {
      lines = dense(dense, chosen, preconditioner.shift, factors);
    } else {
      Lines scaled = sparse((SparseLines) rows.select(chosen), factors);
      lines = hasCommonLine ? scaled.withLine(common) : scaled;
    }
  }

  /** Returns the variables of all the lines. */
  double[] extended(double[] x) {
    double[] all = Arrays.copyOf(x, lines.count());
    if (hasCommonLine) {
      all[x.length] = Vectors.compensatedSum(x);
    }
    return all;
  }

  /** Returns Σ x_i b_i. */
  double[] transposeTimes(double[] x) {
    return new StoredMatrix(lines, false).times(extended(x));
  }

  /** Returns each b_i·v. */
  double[] products(double[] v) {
    double[] products = new double[lines.count() - (hasCommonLine ? 1 : 0)];
    double common = hasCommonLine ? lines.dot(products.length, v) : 0;
    Arrays.setAll(products, i -> lines.dot(i, v) + common);
    return products;
  }

  private static Lines dense(DenseLines rows, int[] chosen, double[] shift, double[] factors) {
    double[][] copy = new double[chosen.length][factors.length];
    for (int k = 0; k < chosen.length; k++) {
      double[] row = rows.line(chosen[k]);
      double[] scaled = copy[k];
      for (int j = 0; j < row.length; j++) {
        scaled[j] = (row[j] - shift[j]) * factors[j];
      }
      scaled[row.length] = factors[row.length];
    }
    return new DenseLines(copy, factors.length);
  }

  private static Lines sparse(SparseLines rows, double[] factors) {
    int[] indices = rows.indices();
    double[] given = rows.values();
    double[] values = new double[indices.length];
    for (int k = 0; k < values.length; k++) {
      values[k] = (given == null ? 1 : given[k]) * factors[indices[k]];
    }
    return new SparseLines(rows.starts(), indices, values, factors.length);
  }
}
