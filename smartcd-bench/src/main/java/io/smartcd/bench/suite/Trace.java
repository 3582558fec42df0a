package io.smartcd.bench.suite;

import io.smartcd.api.Certificate;
import io.smartcd.api.Problem;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** The certificates of one run, thinned to what a logarithmic axis can show. */
final class Trace implements Consumer<Progress> {
  /** One certificate, at a time that leaves out all scoring. */
  record Sample(double epochs, double seconds, Certificate certificate) {
    double at(boolean againstEpochs) {
      return againstEpochs ? epochs : seconds;
    }
  }

  private static final double SPACING = 1.03;

  private final int seed;
  private final List<Sample> samples = new ArrayList<>();
  private boolean lastIsProvisional;
  private Status status = Status.INTERRUPTED;

  Trace(int seed) {
    this.seed = seed;
  }

  /** Runs a solver, and records it. */
  static Trace of(Solver solver, Problem problem, SolveOptions.Builder options, int seed) {
    Trace trace = new Trace(seed);
    Result result = solver.solve(problem, options.listener(trace).build());
    trace.status = result.status();
    if (trace.samples.isEmpty()) {
      trace.accept(Progress.of(result.epochs(), result.elapsed(), result.certificate()));
    }
    return trace;
  }

  @Override
  public void accept(Progress progress) {
    if (lastIsProvisional) {
      samples.remove(samples.size() - 1);
    }
    lastIsProvisional = !samples.isEmpty() && progress.epochs() < SPACING * last().epochs();
    samples.add(
        new Sample(
            progress.epochs(),
            (double) progress.elapsed().minus(progress.certifyingTime()).toNanos() / 1e9,
            progress.certificate()));
  }

  int seed() {
    return seed;
  }

  Status status() {
    return status;
  }

  List<Sample> samples() {
    return samples;
  }

  Sample last() {
    return samples.get(samples.size() - 1);
  }

  double least(ToDoubleFunction<Certificate> measure) {
    return samples.stream()
        .map(Sample::certificate)
        .mapToDouble(measure)
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns where a measure first reached each of the table's levels. */
  List<Double> reachingLevels(ToDoubleFunction<Certificate> measure, boolean againstEpochs) {
    return Standing.LEVELS.stream().map(level -> reaching(measure, level, againstEpochs)).toList();
  }

  /** Returns where a measure first reached a level, or infinity. */
  double reaching(ToDoubleFunction<Certificate> measure, double level, boolean againstEpochs) {
    return samples.stream()
        .filter(sample -> measure.applyAsDouble(sample.certificate()) <= level)
        .mapToDouble(sample -> sample.at(againstEpochs))
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the least-squares slope of log measure on log epochs, over the last two decades. */
  double slope(ToDoubleFunction<Certificate> measure) {
    List<Sample> tail =
        samples.stream()
            .filter(
                sample ->
                    sample.epochs() >= Math.max(1, last().epochs() / 100)
                        && measure.applyAsDouble(sample.certificate()) > 0)
            .toList();
    double[] x = tail.stream().mapToDouble(sample -> Math.log(sample.epochs())).toArray();
    double[] y =
        tail.stream()
            .mapToDouble(sample -> Math.log(measure.applyAsDouble(sample.certificate())))
            .toArray();
    double[] centred = Vectors.less(x, Vectors.mean(x));
    return Vectors.dot(centred, y) / Vectors.dot(centred, centred);
  }
}
