package io.smartcd.api.plugin;

import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import java.util.Optional;

/** Provides a kind of problem. Its parameters become options of {@code smartcd solve}. */
public interface ProblemProvider extends Provider {
  /** Reads the input and poses the problem. */
  Formulation<?> formulate(Arguments arguments, Inputs inputs);

  /** Returns the predictor that {@link Model#toDocument} stored, or none if it does not predict. */
  default Optional<Predictor> predictor(Document model) {
    return Optional.empty();
  }
}
