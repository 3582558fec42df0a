package io.smartcd.problems.internal.linear;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.prox.Constraints;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A linear model posed in its own coefficients: the variables are w, in a given order, then b. */
public final class PrimalForm {
  private final Design design;
  private final int[] order;
  private final boolean intercept;
  private final Matrix matrix;

  /** Takes the feature of each variable, or null for their own order. */
  public PrimalForm(Design design, boolean intercept, int @Nullable [] order) {
    this.design = design;
    this.intercept = intercept;
    this.order = order == null ? IntStream.range(0, design.stored().columns()).toArray() : order;
    Lines columns = intercept ? design.columnsAndOnes() : Lines.columnsOf(design.stored());
    if (order != null) {
      columns =
          columns.select(
              IntStream.range(0, columns.count())
                  .map(k -> k < order.length ? order[k] : k)
                  .toArray());
    }
    matrix = new StoredMatrix(columns, false);
  }

  /** Returns the matrix that takes the variables to each row's score. */
  public Matrix matrix() {
    return matrix;
  }

  /** Starts a problem with this penalty on w. */
  public ProblemBuilder builder(ProxFunction penalty) {
    return Problem.builder().variables(matrix.columns()).separable(penalty, 0, order.length);
  }

  /** Adds constraints on the coefficients in the input's units, given each column's feature. */
  public void constrain(ProblemBuilder builder, LinearConstraints constraints, int[] features) {
    int[] variableOf = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> variableOf[order[k]] = k);
    SparseMatrixBuilder a = Matrix.sparse(constraints.matrix().rows(), matrix.columns());
    constraints
        .matrix()
        .forEachNonzero(
            (i, j, value) -> a.add(i, variableOf[features[j]], value * design.scale(features[j])));
    builder.coupled(Constraints.box(constraints.lower(), constraints.upper()), a.build());
  }

  /** Returns the coefficients of the stored features. */
  public double[] weights(Point point) {
    double[] x = point.x();
    double[] w = new double[order.length];
    IntStream.range(0, order.length).forEach(k -> w[order[k]] = x[k]);
    return w;
  }

  /** Returns the hyperplane in the input's units, given what was taken off the targets. */
  public Hyperplane hyperplane(Point point, double targetShift) {
    double[] w = weights(point);
    double b = intercept ? point.x()[order.length] : 0;
    return design.inInputUnits(new Hyperplane(w, b + targetShift));
  }
}
