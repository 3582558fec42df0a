package io.smartcd.spark.internal.tune;

import io.smartcd.api.Family;
import io.smartcd.api.Fit;
import io.smartcd.api.Predictor;
import io.smartcd.api.Result;
import io.smartcd.api.internal.tune.CrossValidation;
import io.smartcd.api.internal.tune.CrossValidation.Score;
import io.smartcd.api.internal.tune.Paths;
import io.smartcd.problems.Solution;
import io.smartcd.problems.internal.model.Single;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the executors do for a tuning: follow one class's path, and score a fold's. */
final class PathTasks {
  private PathTasks() {}

  /** Returns the encoded results of one of a part's problems, along the path. */
  static byte[] follow(Recipe recipe, double[] values, int part, int index, Duration limit) {
    Family<?> family = recipe.built().validation().family(part);
    List<Result> results = new ArrayList<>();
    Solution none = Solution.of(new double[0], new double[0]);
    Paths.follow(
        value -> new Single<>(family.at(value).problem(index), point -> none),
        values,
        recipe.built().solver(),
        recipe.options(limit),
        fit -> results.add(fit.results().get(0)));
    return TaskCodec.encode(results.toArray(new Result[0]));
  }

  /** Returns a fold's encoded scores, given the path of each of its problems. */
  static <M extends Predictor> byte[] score(
      CrossValidation<M> validation, int part, List<byte[]> paths) {
    return TaskCodec.encode(
        fits(validation, part, paths).map(validation.scorer(part)).toArray(Score[]::new));
  }

  /**
   * Joins the problems' paths. One that was stopped keeps its last result, whose status says so.
   */
  static <M extends Predictor> Stream<Fit<M>> fits(
      CrossValidation<M> validation, int part, List<byte[]> encoded) {
    Family<M> family = validation.family(part);
    double[] values = validation.values();
    List<Result[]> paths =
        encoded.stream().map(path -> TaskCodec.decode(path, Result[].class)).toList();
    return IntStream.range(0, paths.stream().mapToInt(path -> path.length).max().orElse(0))
        .mapToObj(
            k -> {
              List<Result> results =
                  paths.stream().map(path -> path[Math.min(k, path.length - 1)]).toList();
              M model = family.at(values[k]).model(results.stream().map(Result::point).toList());
              return Fit.of(
                  model,
                  results,
                  results.stream().map(Result::elapsed).reduce(Duration.ZERO, Duration::plus));
            });
  }
}
