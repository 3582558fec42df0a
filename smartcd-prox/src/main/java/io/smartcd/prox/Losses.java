package io.smartcd.prox;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.loss.Gamma;
import io.smartcd.prox.internal.loss.Huber;
import io.smartcd.prox.internal.loss.Linear;
import io.smartcd.prox.internal.loss.LogCosh;
import io.smartcd.prox.internal.loss.LogSumExp;
import io.smartcd.prox.internal.loss.Logistic;
import io.smartcd.prox.internal.loss.Multinomial;
import io.smartcd.prox.internal.loss.Poisson;
import io.smartcd.prox.internal.loss.QuadraticForm;
import io.smartcd.prox.internal.loss.QuantileHuber;
import io.smartcd.prox.internal.loss.SmoothedHinge;
import io.smartcd.prox.internal.loss.Squared;
import io.smartcd.prox.internal.loss.SquaredHinge;
import io.smartcd.prox.internal.loss.Tweedie;
import io.smartcd.prox.internal.rule.Envelope;
import io.smartcd.prox.internal.rule.ScaledLoss;
import io.smartcd.prox.internal.rule.ShiftedLoss;
import java.util.function.BiFunction;

/** Smooth losses, for {@code Problem.builder().smooth(loss, matrix)}. */
public final class Losses {
  private Losses() {}

  /** Returns ‖r‖² / 2. */
  public static ScalarLoss squared() {
    return new Squared(0, 1);
  }

  /** Returns ‖r − target‖² / 2. */
  public static Loss squared(double[] target) {
    return LossSum.ofRows(target.length, i -> new Squared(target[i], 1));
  }

  /** Returns Σ log(1 + exp(−labels_i r_i)) for labels of ±1. */
  public static Loss logistic(double[] labels) {
    return LossSum.ofRows(labels.length, i -> new Logistic(labels[i], 1));
  }

  /**
   * Returns the Huber loss of each e = r_i − target_i: e² / 2 up to |e| = threshold, then linear.
   */
  public static Loss huber(double[] target, double threshold) {
    return LossSum.ofRows(target.length, i -> new Huber(target[i], threshold, 1));
  }

  /** Returns Σ max(0, 1 − labels_i r_i)² for labels of ±1. */
  public static Loss squaredHinge(double[] labels) {
    return LossSum.ofRows(labels.length, i -> new SquaredHinge(labels[i], 1));
  }

  /** Returns Σ max(0, 1 − labels_i r_i), quadratic where that is below the threshold. */
  public static Loss smoothedHinge(double[] labels, double threshold) {
    return LossSum.ofRows(labels.length, i -> new SmoothedHinge(labels[i], threshold, 1));
  }

  /** Returns the pinball loss of each target_i − r_i, quadratic within the threshold of 0. */
  public static Loss quantileHuber(double[] target, double quantile, double threshold) {
    return LossSum.ofRows(target.length, i -> new QuantileHuber(target[i], quantile, threshold, 1));
  }

  /** Returns Σ log cosh(r_i − target_i). */
  public static Loss logCosh(double[] target) {
    return LossSum.ofRows(target.length, i -> new LogCosh(target[i], 1));
  }

  /** Returns Σ y_i log(y_i / μ_i) − y_i + μ_i with μ = exp(r), for targets y of at least 0. */
  public static Loss poisson(double[] target) {
    return LossSum.ofRows(target.length, i -> new Poisson(target[i], 1));
  }

  /** Returns Σ log(μ_i / y_i) + y_i / μ_i − 1 with μ = exp(r), for targets y above 0. */
  public static Loss gamma(double[] target) {
    return LossSum.ofRows(target.length, i -> Gamma.of(target[i], 1));
  }

  /**
   * Returns half the Tweedie deviance of targets of at least 0 from μ = exp(r), for a power
   * strictly between 1 and 2.
   */
  public static Loss tweedie(double[] target, double power) {
    return LossSum.ofRows(target.length, i -> Tweedie.of(target[i], power, 1));
  }

  /**
   * Returns log Σ exp(r_k) − r_y for one row of class y, counted from 0. {@link
   * io.smartcd.api.function.BlockLossSum} sums it over rows.
   */
  public static VectorLoss multinomial(int classIndex) {
    return new Multinomial(classIndex);
  }

  /** Returns weight × log Σ exp(r_i). */
  public static VectorLoss logSumExp(double weight) {
    return new LogSumExp(weight);
  }

  /** Returns slopes·r. */
  public static Loss linear(double[] slopes) {
    return LossSum.ofRows(slopes.length, i -> new Linear(slopes[i]));
  }

  /** Returns r'Qr / 2. For r = x, {@code ProblemBuilder.quadratic} is faster. */
  public static VectorLoss quadraticForm(Matrix q) {
    return new QuadraticForm(q);
  }

  /** Returns the Moreau envelope of g, min over u of g(u) + (u − r)² / (2 width). */
  public static ScalarLoss envelope(ScalarFunction g, double width) {
    return Envelope.loss(g, width);
  }

  /** Returns the Moreau envelope of g, min over u of g(u) + ‖u − r‖² / (2 width). */
  public static VectorLoss envelope(VectorFunction g, double width) {
    return Envelope.loss(g, width);
  }

  /** Returns a loss that is a sum over rows, with each row times its weight. */
  public static Loss weighted(Loss loss, double[] weights) {
    return byRow(loss, "weights", weights, ScaledLoss::of);
  }

  /** Returns a loss that is a sum over rows, with an offset in each: Σ φ_i(r_i + offsets_i). */
  public static Loss shifted(Loss loss, double[] offsets) {
    return byRow(loss, "offsets", offsets, ShiftedLoss::of);
  }

  private static Loss byRow(
      Loss loss, String name, double[] values, BiFunction<ScalarLoss, Double, ScalarLoss> rule) {
    if (loss instanceof ScalarLoss each) {
      return LossSum.ofRows(values.length, i -> rule.apply(each, values[i]));
    }
    if (loss instanceof LossSum sum) {
      BuiltIn.requireLength(name, values.length, sum.rows().size());
      return LossSum.ofRows(values.length, i -> rule.apply(sum.rows().get(i), values[i]));
    }
    throw new InvalidInputException("a loss of the whole vector cannot take row " + name);
  }
}
