package io.smartcd.problems.internal.quantile;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.DenseLines;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.StoredMatrix;
import io.smartcd.problems.internal.linear.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An orthonormal basis Z of a dense matrix's columns, by Gram-Schmidt. An unpenalised regression on
 * Z has the same fitted values and is perfectly conditioned.
 */
final class Whitening {
  // What is left of a dependent column is rounding, which must not be scaled up into a feature.
  private static final double DEPENDENT = 1e-11;
  // A column that shrinks this much has lost its orthogonality, and is orthogonalised again.
  private static final double CANCELLED = 1e-3;

  private final List<double[]> basis = new ArrayList<>();
  // The coefficients on the matrix's columns that give each vector of the basis.
  private final List<double[]> recipes = new ArrayList<>();
  private final int rows;
  private final int width;

  Whitening(Matrix matrix) {
    rows = matrix.rows();
    width = matrix.columns();
    Lines columns = Lines.columnsOf(matrix);
    for (int j = 0; j < width; j++) {
      double[] column = new double[rows];
      double[] recipe = new double[width];
      columns.addTo(j, 1, column);
      recipe[j] = 1;
      double before = Math.sqrt(Sums.dot(column, column));
      double after = orthogonalise(column, recipe);
      after = after < CANCELLED * before ? orthogonalise(column, recipe) : after;
      if (after > DEPENDENT * before) {
        double norm = after;
        basis.add(Arrays.stream(column).map(entry -> entry / norm).toArray());
        recipes.add(Arrays.stream(recipe).map(entry -> entry / norm).toArray());
      }
    }
  }

  /** Returns Z, stored by rows. */
  Matrix basis() {
    return new StoredMatrix(
        new DenseLines(basis.toArray(new double[0][]), rows).transposed(), true);
  }

  /** Returns the coefficients on the matrix's columns that equal these on Z. */
  double[] original(double[] onBasis) {
    double[] w = new double[width];
    IntStream.range(0, recipes.size()).forEach(k -> Sums.add(onBasis[k], recipes.get(k), w));
    return w;
  }

  private double orthogonalise(double[] column, double[] recipe) {
    for (int k = 0; k < basis.size(); k++) {
      double along = Sums.dot(basis.get(k), column);
      Sums.add(-along, basis.get(k), column);
      Sums.add(-along, recipes.get(k), recipe);
    }
    return Math.sqrt(Sums.dot(column, column));
  }
}
