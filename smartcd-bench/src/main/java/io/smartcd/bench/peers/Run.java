package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.Model;
import io.smartcd.api.Status;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One timed solve.
 *
 * @param scores one for each value of a path, else just one; none if there was no answer
 */
record Run(double seconds, String status, List<Score> scores) {
  static final String OPTIMAL = Status.OPTIMAL.label();
  static final String TIME_LIMIT = Status.TIME_LIMIT.label();

  /** The status of a peer that met its own stopping rule, which certifies nothing. */
  static final String STOPPED = "stopped";

  Run(double seconds, String status, Score score) {
    this(seconds, status, List.of(score));
  }

  /** Times a fit, and then scores its model. */
  static <M extends Model> Run of(Supplier<Fit<M>> fitter, ToDoubleFunction<M> objective) {
    long start = System.nanoTime();
    Fit<M> fit = fitter.get();
    double seconds = secondsSince(start);
    return new Run(
        seconds, fit.status().label(), Score.of(objective.applyAsDouble(fit.model()), fit));
  }

  /** Times a fit whose answer is not scored. */
  static Run unscored(Supplier<Fit<?>> fitter) {
    long start = System.nanoTime();
    Fit<?> fit = fitter.get();
    return new Run(secondsSince(start), fit.status().label(), List.of());
  }

  /** Times a fit, and scores it by its own certificate. */
  static Run certified(Supplier<Fit<?>> fitter) {
    long start = System.nanoTime();
    Fit<?> fit = fitter.get();
    return new Run(
        secondsSince(start), fit.status().label(), Score.of(fit.certificate().objective(), fit));
  }

  static double secondsSince(long startNanos) {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }

  /** Returns the worst relative distance of the objectives from their references. */
  double accuracy(double[] references) {
    return IntStream.range(0, scores.size())
        .mapToDouble(k -> Math.abs(scores.get(k).objective() / references[k] - 1))
        .max()
        .orElse(Double.NaN);
  }
}
