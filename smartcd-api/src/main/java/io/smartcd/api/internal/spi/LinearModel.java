package io.smartcd.api.internal.spi;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Lines;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A penalised fit for every strength α: min Σ s_i ℓ(y_i, o_i + z_i·W + b) + α P(W), where z_i is
 * (x_i − shift) × scale. It tells a solver what the {@link io.smartcd.api.Problem} of each α hides.
 * The variables are those of that problem: the outputs of each feature in order, then b.
 *
 * @param columns the z of each place, then the ones of an intercept, which the first call copies
 * @param order the feature that comes at each place
 * @param sum what the coefficients of x must add up to, if anything
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LinearModel(
    Matrix features,
    Supplier<Lines> columns,
    double[] shift,
    double[] scale,
    int[] order,
    int outputs,
    boolean intercept,
    Rows rows,
    Penalty penalty,
    OptionalDouble sum) {

  /** The losses that have kernels of their own. */
  public enum Kind {
    SQUARED,
    LOGISTIC,
    POISSON,
    MULTINOMIAL,
    OTHER
  }

  /**
   * The smooth loss.
   *
   * @param targets numbers, labels of ±1, or classes from 0
   * @param offsets none if all are 0
   * @param whole the same loss of all the rows, with its weights and offsets
   */
  public record Rows(
      Kind kind, double[] targets, double[] weights, double[] offsets, Supplier<Loss> whole) {}

  /**
   * P = Σ l1_G ‖W_G‖ + ridge_G ‖W_G‖² / 2 over blocks G of the variables, or Σ l1_j own(W_j).
   *
   * @param starts the first variable of each block, then the end of the last; none for single
   *     variables, whose weights are then given by the place of their feature
   */
  public record Penalty(
      int[] starts,
      double[] l1,
      double[] ridge,
      boolean nonnegative,
      @Nullable ScalarFunction own) {}

  /** A solver for one thread, which remembers a model from one strength to the next. */
  public interface PathSolver {
    /** Takes the same fit as a problem, for whatever the model alone does not settle. */
    Result solve(
        LinearModel model, double strength, Supplier<Problem> problem, SolveOptions options);
  }
}
