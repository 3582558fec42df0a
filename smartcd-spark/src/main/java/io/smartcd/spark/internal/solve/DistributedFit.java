package io.smartcd.spark.internal.solve;

import io.smartcd.api.Fit;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.concurrent.Deadline;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.SvmModel;
import io.smartcd.problems.internal.model.ClassWeights;
import io.smartcd.problems.internal.model.Classes;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.problems.internal.model.LinearClassifier;
import io.smartcd.spark.internal.Jobs;
import io.smartcd.spark.internal.data.Partitioned;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Fits the problems whose dual coordinates are the rows, one class after another. */
public final class DistributedFit {
  private final Partitioned data;
  private final LinearOptions linear;
  private final SolveOptions options;
  private final Deadline deadline;

  /** Starts the clock. An epoch is a round. */
  public DistributedFit(Partitioned data, LinearOptions linear, SolveOptions options) {
    this.data = data;
    this.linear = linear;
    this.options = options;
    deadline = new Deadline(options.timeLimit());
  }

  /** Fits a support vector machine. */
  public Fit<SvmModel> svm(double c, ClassWeights classWeights) {
    // One row for each label, with its total weight, meets the same checks as all the rows would.
    Targets labels = data.distinctTargets();
    Classes classes = Classes.of(Dataset.of(Matrix.sparse(labels.size(), 0).build(), labels));
    double[] totals =
        data.summary().labels().values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] costs = classWeights.costs(classes, c, totals);
    Arrays.setAll(costs, k -> costs[k] / totals[k]);
    int count = classes.problems();
    List<Result> results = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      results.add(
          solve(
              DistributedProblem.svm(data.summary(), linear, costs, count == 1 ? 1 : k), k, count));
    }
    LinearClassifier classifier =
        new LinearClassifier(
            classes.labels(),
            data.columns(),
            results.stream().map(DistributedFit::hyperplane).toList());
    return Fit.of(SvmModel.fromDocument(classifier.toDocument()), results, deadline.elapsed());
  }

  /** Fits a support vector regression. */
  public Fit<RegressionModel> svr(double c, double epsilon) {
    return regression(
        DistributedProblem.svr(data.summary(), linear, c, epsilon), Document.builder());
  }

  public Fit<RegressionModel> quantile(double quantile, double alpha) {
    return regression(
        DistributedProblem.quantile(data.summary(), linear, quantile, alpha),
        Document.builder().put("quantile", quantile));
  }

  private Fit<RegressionModel> regression(DistributedProblem problem, Document.Builder model) {
    data.requireNumbers();
    Result result = solve(problem, 0, 1);
    Hyperplane hyperplane = hyperplane(result);
    model
        .put("columns", data.columns().toDocument())
        .put("coefficients", hyperplane.coefficients())
        .put("intercept", hyperplane.intercept());
    return Fit.of(RegressionModel.fromDocument(model.build()), List.of(result), deadline.elapsed());
  }

  private Result solve(DistributedProblem problem, int part, int parts) {
    SolveOptions.Builder own = options.toBuilder().timeLimit(deadline.share(parts - part, 1));
    UnaryOperator<Progress> placed =
        progress ->
            Progress.of(progress.epochs(), deadline.elapsed(), progress.certificate())
                .withPart(part)
                .withEngine(RoundSolve.ENGINE);
    options.listener().ifPresent(listener -> own.listener(p -> listener.accept(placed.apply(p))));
    RoundSolve solve = new RoundSolve(problem, own.build());
    Supplier<Status> rounds =
        () -> {
          try (SparkPartitions partitions = new SparkPartitions(data, problem.worker())) {
            return solve.run(partitions);
          }
        };
    return solve.result(
        Jobs.unlessInterrupted(data.shards().context(), rounds).orElse(Status.INTERRUPTED));
  }

  private static Hyperplane hyperplane(Result result) {
    return new Hyperplane(result.point().lossSlopes(), result.point().y()[0]);
  }
}
