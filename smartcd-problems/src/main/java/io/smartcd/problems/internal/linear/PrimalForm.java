package io.smartcd.problems.internal.linear;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.prox.Constraints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear model posed in its own coefficients. The variables are the outputs of each feature, with
 * the features in a given order, and then b.
 */
public final class PrimalForm {
  private final Design design;
  private final int[] order;
  private final boolean intercept;
  private final int outputs;
  private final Supplier<Lines> columns = new Lazy<>(this::copyColumns);

  /** Takes the feature at each place, or null for their own order. */
  public PrimalForm(Design design, boolean intercept, int @Nullable [] order, int outputs) {
    this.design = design;
    this.intercept = intercept;
    this.outputs = outputs;
    this.order = order == null ? Vectors.counting(design.width()) : order;
  }

  /** Returns the matrix that takes the variables to each row's scores. */
  public Matrix matrix() {
    Matrix one = new StoredMatrix(columns.get(), false);
    return outputs == 1 ? one : one.forOutputs(outputs);
  }

  /** Returns the column of each place, then any column of ones. */
  Supplier<Lines> columns() {
    return columns;
  }

  /** Starts a problem with this penalty on w. */
  public ProblemBuilder builder(ProxFunction penalty) {
    return Problem.builder()
        .variables(matrix().columns())
        .separable(penalty, 0, order.length * outputs);
  }

  /** Constrains each output's coefficients in the input's units, given each column's feature. */
  void constrain(ProblemBuilder builder, LinearConstraints constraints, int[] features) {
    int[] placeOf = new int[order.length];
    IntStream.range(0, order.length).forEach(k -> placeOf[order[k]] = k);
    for (int output = 0; output < outputs; output++) {
      int k = output;
      SparseMatrixBuilder a = Matrix.sparse(constraints.matrix().rows(), matrix().columns());
      constraints
          .matrix()
          .forEachNonzero(
              (i, j, value) ->
                  a.add(i, placeOf[features[j]] * outputs + k, value * design.scale(features[j])));
      builder.coupled(Constraints.box(constraints.lower(), constraints.upper()), a.build());
    }
  }

  void requireNonnegative(ProblemBuilder builder) {
    SparseMatrixBuilder a = Matrix.sparse(order.length * outputs, matrix().columns());
    IntStream.range(0, order.length * outputs).forEach(j -> a.add(j, j, 1));
    builder.coupled(Constraints.nonnegative(), a.build());
  }

  /** Returns the gradient in the coefficients, given the slope of the loss in each score. */
  double[] gradient(double[] slopes) {
    double[] gradient = new double[order.length * outputs];
    for (int output = 0; output < outputs; output++) {
      int k = output;
      double[] own =
          design.correlations(
              IntStream.range(0, slopes.length / outputs)
                  .mapToDouble(i -> slopes[i * outputs + k])
                  .toArray());
      IntStream.range(0, order.length)
          .forEach(place -> gradient[place * outputs + k] = own[order[place]]);
    }
    return gradient;
  }

  /** Returns one output's coefficients of the stored features. */
  public double[] weights(Point point, int output) {
    return weights(point.x(), output);
  }

  /**
   * Returns each output's hyperplane in the input's units, given what was taken off the targets.
   */
  public List<Hyperplane> hyperplanes(Point point, double targetShift) {
    double[] x = point.x();
    List<Hyperplane> planes = new ArrayList<>();
    for (int k = 0; k < outputs; k++) {
      planes.add(
          design.inInputUnits(
              weights(x, k), (intercept ? x[order.length * outputs + k] : 0) + targetShift));
    }
    return planes;
  }

  private double[] weights(double[] x, int output) {
    double[] w = new double[order.length];
    for (int place = 0; place < w.length; place++) {
      w[order[place]] = x[place * outputs + output];
    }
    return w;
  }

  private Lines copyColumns() {
    Lines all = intercept ? design.columnsAndOnes() : Lines.columnsOf(design.stored());
    return Arrays.equals(order, Vectors.counting(order.length))
        ? all
        : all.select(
            IntStream.range(0, all.count()).map(k -> k < order.length ? order[k] : k).toArray());
  }
}
