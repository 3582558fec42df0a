package io.smartcd.spark.internal.tune;

import io.smartcd.api.Family;
import io.smartcd.api.Fit;
import io.smartcd.api.Predictor;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.Tuning;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Deadline;
import io.smartcd.api.internal.concurrent.Workers;
import io.smartcd.api.internal.tune.CrossValidation;
import io.smartcd.api.internal.tune.CrossValidation.Outcome;
import io.smartcd.api.internal.tune.CrossValidation.Score;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.cli.cluster.Cluster;
import io.smartcd.spark.internal.Jobs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Runs a {@link CrossValidation} on Spark. Each part is a job, so that an interrupt keeps those
 * that have ended, and each of its classes is a task that follows the whole path.
 *
 * @param <M> the type of the model
 */
@SuppressWarnings("serial") // Tasks are serialisable lambdas, which call this package.
public final class SparkTuning<M extends Predictor> {
  private static final Logger LOG = LoggerFactory.getLogger(SparkTuning.class);
  private static final int MOST_JOBS = 64;

  private final JavaSparkContext spark;
  private final Family<M> whole;
  private final CrossValidation<M> validation;
  private final SolveOptions options;
  private final Deadline deadline;
  private final int problems;

  private SparkTuning(
      JavaSparkContext spark, Family<M> whole, TuneOptions path, SolveOptions options) {
    deadline = new Deadline(options.timeLimit());
    this.spark = spark;
    this.whole = whole;
    this.options = options;
    validation = new CrossValidation<>(whole, path, options.seed());
    problems = whole.at(validation.values()[0]).size();
  }

  /** Reads the inputs on the driver and broadcasts them, and returns what runs the tasks. */
  public static Supplier<Tuning<?>> prepare(
      JavaSparkContext spark,
      Cluster.Choice<ProblemProvider> problem,
      Inputs inputs,
      Cluster.Choice<SolverProvider> solver,
      TuneOptions path,
      SolveOptions options) {
    List<Object> answers = new ArrayList<>();
    Family<?> whole =
        Require.from(
            problem.provider(),
            () ->
                problem.provider().family(problem.arguments(), Replay.recording(inputs, answers)));
    SparkTuning<?> tuning = new SparkTuning<>(spark, whole, path, options);
    Broadcast<Recipe> recipe =
        spark.broadcast(new Recipe(problem, solver, answers, tuning.validation, path, options));
    Solver own =
        Require.from(solver.provider(), () -> solver.provider().create(solver.arguments()));
    return () -> tuning.run(recipe, own);
  }

  private Tuning<M> run(Broadcast<Recipe> recipe, Solver solver) {
    return validation.tune(stretch -> followAll(recipe, stretch, solver), solver, this::remaining);
  }

  private SolveOptions remaining() {
    return options.toBuilder().timeLimit(deadline.left()).build();
  }

  private Outcome<M> followAll(
      Broadcast<Recipe> recipe, CrossValidation<M> stretch, Solver solver) {
    int parts = validation.parts();
    List<List<byte[]>> outcomes =
        Collections.synchronizedList(new ArrayList<>(Collections.nCopies(parts, List.of())));
    Workers.forEach(
        parts,
        Math.min(parts, MOST_JOBS),
        part ->
            Jobs.unlessInterrupted(spark.sc(), () -> job(recipe, stretch.values(), part))
                .ifPresent(outcome -> outcomes.set(part, outcome)));
    List<Fit<M>> fits = PathTasks.fits(stretch, 0, outcomes.get(0)).toList();
    if (fits.isEmpty()) {
      Thread.currentThread().interrupt();
      fits = List.of(whole.at(stretch.values()[0]).solve(solver, remaining()));
    }
    List<List<Score>> scores =
        outcomes.stream()
            .skip(1)
            .map(
                fold ->
                    fold.isEmpty()
                        ? List.<Score>of()
                        : List.of(TaskCodec.decode(fold.get(0), Score[].class)))
            .toList();
    return new Outcome<>(fits, scores);
  }

  /** Returns each problem's path for all the data, and the scores for a fold. */
  private List<byte[]> job(Broadcast<Recipe> recipe, double[] values, int part) {
    LOG.debug("part {}: submitting {} paths", part, problems);
    // A task may wait for a core, so its share of the time is counted when it starts.
    long end = System.currentTimeMillis() + deadline.left().toMillis();
    int cores = spark.defaultParallelism();
    int tasksLeft = (validation.parts() - part) * problems;
    JavaRDD<byte[]> paths =
        spark
            .parallelize(IntStream.range(0, problems).boxed().toList(), problems)
            .map(
                index -> {
                  Deadline own = new Deadline(Duration.ofMillis(end - System.currentTimeMillis()));
                  return PathTasks.follow(
                      recipe.value(), values, part, index, own.share(tasksLeft - index, cores));
                });
    if (part == 0) {
      return paths.collect();
    }
    // One problem's path is scored where it was made; those of several classes must meet.
    JavaRDD<byte[]> together =
        problems == 1
            ? paths
            : paths
                .mapToPair(path -> new Tuple2<>(TaskContext.getPartitionId(), path))
                .repartitionAndSortWithinPartitions(new HashPartitioner(1))
                .values();
    return together
        .glom()
        .map(all -> PathTasks.score(recipe.value().built().validation().at(values), part, all))
        .collect();
  }
}
