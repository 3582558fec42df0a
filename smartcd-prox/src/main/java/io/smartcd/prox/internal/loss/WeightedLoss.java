package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;

/** A built-in loss, which takes a row weight without a wrapper that would slow the inner loop. */
public interface WeightedLoss extends ScalarLoss {
  ScalarLoss times(double factor);
}
