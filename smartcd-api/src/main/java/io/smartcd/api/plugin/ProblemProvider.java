package io.smartcd.api.plugin;

import io.smartcd.api.Family;
import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import java.util.Optional;

/** Provides a kind of problem. Its parameters become options of {@code smartcd solve}. */
public interface ProblemProvider extends Provider {
  /** What the command's input is, which decides the options for reading it. */
  enum Input {
    /** Features and targets. */
    DATASET,
    /** Features on a grid, whose model has a {@link io.smartcd.api.Model#weightMap}. */
    IMAGES,
    /** One column of a table. */
    SERIES,
    /** A linear or quadratic programme. */
    PROGRAM,
    /** A JSON object. */
    DOCUMENT,
    /** Nothing. */
    NONE
  }

  /** Returns what it reads. */
  default Input input() {
    return Input.DATASET;
  }

  /**
   * Returns whether an input of {@link Input#IMAGES} is a single image, which {@link Inputs#image}
   * reads. The model's {@link io.smartcd.api.Model#weightMap} is then the image that results.
   */
  default boolean readsOneImage() {
    return false;
  }

  /** Reads the input and poses the problem. */
  Formulation<?> formulate(Arguments arguments, Inputs inputs);

  /**
   * Returns the predictor that {@link io.smartcd.api.Model#toDocument} stored, or none if it does
   * not predict.
   */
  default Optional<Predictor> predictor(Document model) {
    return Optional.empty();
  }

  /** Returns the name of the parameter that {@code smartcd tune} chooses, if there is one. */
  default Optional<String> tunedParameter() {
    return Optional.empty();
  }

  /** Reads the input and poses the problem for every value of the {@link #tunedParameter}. */
  default Family<?> family(Arguments arguments, Inputs inputs) {
    throw new InvalidInputException(name() + " has no parameter to tune");
  }
}
