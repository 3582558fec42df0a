package io.smartcd.prox;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.prox.internal.penalty.AbsoluteValue;
import io.smartcd.prox.internal.penalty.ElasticNet;
import io.smartcd.prox.internal.penalty.EpsilonInsensitive;
import io.smartcd.prox.internal.penalty.EuclideanNorm;
import io.smartcd.prox.internal.penalty.Hinge;
import io.smartcd.prox.internal.penalty.LogBarrier;
import io.smartcd.prox.internal.penalty.MaxNorm;
import io.smartcd.prox.internal.penalty.Maximum;
import io.smartcd.prox.internal.penalty.NegativeEntropy;
import io.smartcd.prox.internal.penalty.NuclearNorm;
import io.smartcd.prox.internal.penalty.Pinball;
import io.smartcd.prox.internal.penalty.SortedL1;
import io.smartcd.prox.internal.penalty.SparseGroup;
import io.smartcd.prox.internal.penalty.SquaredNorm;
import io.smartcd.prox.internal.penalty.SumOfLargest;
import io.smartcd.prox.internal.penalty.TotalVariation;

/** Penalties, each usable as g and as h. */
public final class Penalties {
  private Penalties() {}

  /** Returns weight ‖x‖₁. */
  public static ScalarFunction l1(double weight) {
    return new AbsoluteValue(weight);
  }

  /** Returns weight ‖x‖₂. */
  public static VectorFunction l2(double weight) {
    return new EuclideanNorm(weight);
  }

  /** Returns 0. */
  public static ScalarFunction zero() {
    return new AbsoluteValue(0);
  }

  /** Returns weight ‖x‖² / 2. */
  public static ScalarFunction squaredL2(double weight) {
    return new SquaredNorm(weight);
  }

  /** Returns weight (l1Ratio ‖x‖₁ + (1 − l1Ratio) ‖x‖² / 2). */
  public static ScalarFunction elasticNet(double weight, double l1Ratio) {
    return new ElasticNet(weight, l1Ratio);
  }

  /** Returns weight Σ ‖x_G‖₂ over consecutive groups of these lengths. */
  public static ProxFunction groupL2(double weight, int... lengths) {
    return Rules.onGroups(l2(weight), lengths);
  }

  /** Returns weight (l1Ratio ‖x‖₁ + (1 − l1Ratio) Σ ‖x_G‖₂) over consecutive groups. */
  public static ProxFunction sparseGroup(double weight, double l1Ratio, int... lengths) {
    return Rules.onGroups(new SparseGroup(weight, l1Ratio), lengths);
  }

  /** Returns weight max |x_i|. */
  public static VectorFunction linf(double weight) {
    return new MaxNorm(weight);
  }

  /** Returns weight Σ max(0, 1 − labels_i x_i) for labels of ±1. */
  public static ProxFunction hinge(double weight, double[] labels) {
    return SeparableSum.ofEntries(labels.length, i -> new Hinge(labels[i], weight));
  }

  /** Returns weight Σ max(q e_i, (q − 1) e_i) for e = target − x and q the quantile. */
  public static ProxFunction pinball(double weight, double[] target, double quantile) {
    return SeparableSum.ofEntries(target.length, i -> new Pinball(target[i], quantile, weight));
  }

  /** Returns weight Σ max(0, |x_i − target_i| − epsilon). */
  public static ProxFunction epsilonInsensitive(double weight, double[] target, double epsilon) {
    return SeparableSum.ofEntries(
        target.length, i -> new EpsilonInsensitive(target[i], epsilon, weight));
  }

  /** Returns weight max x_i. */
  public static VectorFunction max(double weight) {
    return new Maximum(weight);
  }

  /** Returns weight times the sum of the {@code count} largest entries. */
  public static VectorFunction sumOfLargest(double weight, int count) {
    return new SumOfLargest(count, weight);
  }

  /** Returns Σ weights_i × the i-th largest |x|, for descending weights. */
  public static VectorFunction sortedL1(double[] weights) {
    return new SortedL1(weights);
  }

  /** Returns weight Σ |x_{i+1} − x_i|. */
  public static VectorFunction totalVariation(double weight) {
    return new TotalVariation(weight);
  }

  /** Returns weight times the sum of the singular values of x, laid out row by row. */
  public static VectorFunction nuclear(double weight, int rows) {
    return new NuclearNorm(rows, weight);
  }

  /** Returns −weight Σ log x_i. */
  public static ScalarFunction logBarrier(double weight) {
    return new LogBarrier(weight);
  }

  /** Returns weight Σ x_i log x_i. */
  public static ScalarFunction negativeEntropy(double weight) {
    return new NegativeEntropy(weight);
  }
}
