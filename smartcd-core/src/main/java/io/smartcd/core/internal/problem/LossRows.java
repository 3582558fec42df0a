package io.smartcd.core.internal.problem;

import io.smartcd.api.Problem;
import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A term φ(Mx), laid out for one thread. */
public final class LossRows {
  private final Lines columns;
  private final int offset;
  private final ScalarLoss[] scalars;
  private final @Nullable VectorLoss vector;
  private final boolean uniform;
  private final @Nullable Loss unbounded;
  private double @Nullable [] minimisers;

  LossRows(Problem.SmoothTerm term, int offset) {
    this.columns = Lines.columnsOf(term.matrix()).forSteps();
    this.offset = offset;
    this.uniform = term.loss() instanceof ScalarLoss;
    this.vector = term.loss() instanceof VectorLoss loss ? loss.forLength(size()) : null;
    this.scalars = new ScalarLoss[vector == null ? size() : 0];
    if (term.loss() instanceof LossSum sum) {
      sum.rows().toArray(scalars);
    } else if (term.loss() instanceof ScalarLoss loss) {
      Arrays.fill(scalars, loss);
    }
    unbounded = CurvatureChecks.firstUnbounded(scalars, vector);
  }

  public Lines columns() {
    return columns;
  }

  /** Returns where this term's rows start among the stacked dual variables of the losses. */
  public int offset() {
    return offset;
  }

  /** Returns the number of rows. */
  public int size() {
    return columns.length();
  }

  /** Returns each row's loss; none if one vector loss takes all the rows. */
  public ScalarLoss[] scalars() {
    return scalars;
  }

  /** Returns the one loss of all the rows, unless each has its own. */
  public @Nullable VectorLoss vector() {
    return vector;
  }

  /** Returns whether one scalar loss covers every row. */
  public boolean isUniform() {
    return uniform && size() > 0;
  }

  /** Returns whether each row has a quadratic loss. */
  public boolean isQuadratic() {
    for (ScalarLoss loss : scalars) {
      if (!loss.isQuadratic()) {
        return false;
      }
    }
    return vector == null;
  }

  /** Returns whether the loss is quadratic and each row has at most one entry, as in denoising. */
  public boolean isDiagonal() {
    boolean[] taken = new boolean[size()];
    for (int j = 0; j < columns.count(); j++) {
      for (int k = 0; k < columns.entries(j); k++) {
        if (columns.value(j, k) != 0) {
          if (taken[columns.index(j, k)]) {
            return false;
          }
          taken[columns.index(j, k)] = true;
        }
      }
    }
    return isQuadratic();
  }

  /** Adds each variable's slope at x = 0, and its curvature. */
  public void addExpansion(double[] linear, double[] diagonal) {
    double[] slopes = new double[size()];
    gradient(new double[size()], slopes);
    columns.addDots(slopes, linear);
    double[] curvatures = curvatures();
    for (int j = 0; j < diagonal.length; j++) {
      diagonal[j] += columns.squaredNorm(j, curvatures);
    }
  }

  /** Returns the one positive curvature of a quadratic loss, or NaN if it has no such. */
  public double commonCurvature() {
    double first = scalars.length == 0 ? 0 : scalars[0].curvature();
    for (ScalarLoss row : scalars) {
      if (!row.isQuadratic() || row.curvature() != first) {
        return Double.NaN;
      }
    }
    return first > 0 ? first : Double.NaN;
  }

  /** Returns the Lipschitz constant of the gradient for each row. */
  public double[] curvatures() {
    if (vector != null) {
      return Vectors.filled(size(), vector.curvature());
    }
    double[] curvatures = new double[size()];
    Arrays.setAll(curvatures, i -> scalars[i].curvature());
    return curvatures;
  }

  /**
   * Returns the same, with the second derivative at r for each row that has no Lipschitz constant.
   */
  public double[] curvaturesAt(double[] r) {
    double[] curvatures = curvatures();
    if (unbounded != null) {
      double[] local = new LossHessian(this, r).diagonal;
      Arrays.setAll(
          curvatures,
          i -> Double.isFinite(curvatures[i]) || Double.isNaN(local[i]) ? curvatures[i] : local[i]);
    }
    return curvatures;
  }

  /** Returns why the gradient has no Lipschitz constant, unless it has one. */
  public Optional<String> notLipschitz() {
    return Optional.ofNullable(unbounded)
        .map(
            loss ->
                "the gradient of the loss "
                    + CurvatureChecks.name(loss)
                    + " has no Lipschitz constant");
  }

  /**
   * Returns whether steps should follow the Hessian: there is no Lipschitz constant, or the rows
   * come in blocks.
   */
  public boolean needsHessian() {
    return unbounded != null || vector instanceof BlockLossSum;
  }

  /** Returns whether this is the Newton model of a loss that {@link #needsHessian}. */
  public boolean isModel() {
    return scalars.length > 0 && scalars[0] instanceof QuadraticRow;
  }

  /** Returns the number of consecutive rows that one loss takes together. */
  public int outputs() {
    return vector instanceof BlockLossSum sum ? sum.outputs() : vector == null ? 1 : size();
  }

  /**
   * Returns where each scalar loss with no Lipschitz constant is least. It is NaN for other rows,
   * and for one with no minimum.
   */
  public double[] minimisers() {
    if (minimisers == null) {
      minimisers =
          IntStream.range(0, size())
              .mapToDouble(
                  i ->
                      vector == null && Double.isInfinite(scalars[i].curvature())
                          ? InverseDerivative.at(scalars[i], 0)
                          : Double.NaN)
              .toArray();
    }
    return minimisers;
  }

  /** Returns whether a variable has an entry in a row that is not linear. */
  public boolean curves(int j) {
    for (int k = 0; k < columns.entries(j); k++) {
      if (columns.value(j, k) != 0
          && (vector == null ? scalars[columns.index(j, k)].curvature() : vector.curvature())
              != 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns φ(r). */
  public double value(double[] r) {
    double sum = vector == null ? 0 : vector.value(r);
    for (int i = 0; i < scalars.length; i++) {
      sum += value(i, r[i]);
    }
    return sum;
  }

  /** Returns the terms that add up to φ(r). */
  public double[] values(double[] r) {
    double[] values = vector == null ? new double[r.length] : new double[] {vector.value(r)};
    for (int i = 0; i < scalars.length; i++) {
      values[i] = value(i, r[i]);
    }
    return values;
  }

  private double value(int i, double r) {
    return OperatorChecks.checked(scalars[i].value(r), scalars[i], "value", r);
  }

  /** Writes ∇φ(r) to {@code out}. */
  public void gradient(double[] r, double[] out) {
    if (vector != null) {
      vector.gradient(r, out);
      if (!Vectors.isFinite(out)) {
        OperatorChecks.forNaN(vector, "gradient", Vectors.norm(r), 1);
      }
    }
    for (int i = 0; i < scalars.length; i++) {
      out[i] = OperatorChecks.checked(scalars[i].derivative(r[i]), scalars[i], "derivative", r[i]);
    }
  }
}
