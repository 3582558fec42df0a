package io.smartcd.prox;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.loss.Logistic;
import io.smartcd.prox.internal.loss.Squared;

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
}
