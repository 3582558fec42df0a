package io.smartcd.api.internal.tune;

import io.smartcd.api.Family;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Dataset;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * A family that can judge many models on the same rows more cheaply than by predicting them.
 *
 * @param <M> the type of the model
 */
public interface QuickScoring<M extends Predictor> extends Family<M> {
  /** Returns the function that gives a model's metric on some rows, if there is a quick one. */
  Optional<ToDoubleFunction<M>> scorer(Dataset heldOut, String metric);
}
