package io.smartcd.spark.internal.command;

import io.smartcd.api.Fit;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.Tuning;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Interrupts;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.cli.cluster.Cluster;
import io.smartcd.cli.cluster.Reading;
import io.smartcd.problems.internal.model.ClassWeights;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.problems.internal.option.WeightOptions;
import io.smartcd.spark.internal.Jobs;
import io.smartcd.spark.internal.data.Partitioned;
import io.smartcd.spark.internal.solve.DistributedFit;
import io.smartcd.spark.internal.solve.LinearOptions;
import io.smartcd.spark.internal.tune.SparkTuning;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs the command's solves and tunings on Spark. */
public final class SparkCluster implements Cluster {
  // In place of a master's address: the one that spark-submit was given.
  private static final String SUBMITTED = "submit";
  private static final Set<String> SUPPORTED =
      Set.of("C", "epsilon", "quantile", "alpha", "no-intercept", "standardize");

  private final JavaSparkContext spark;
  private final ShutdownHold hold = new ShutdownHold();

  /** Takes a context, which it stops when it is closed. */
  SparkCluster(JavaSparkContext spark) {
    this.spark = spark;
  }

  @Override
  public Loaded load(
      Choice<ProblemProvider> problem,
      String input,
      Reading reading,
      int partitions,
      Consumer<String> warnings) {
    Arguments arguments = problem.arguments();
    Function<DistributedFit, Fit<?>> method = methodOf(problem.provider().name(), arguments);
    requireSupported(problem);
    LinearOptions linear =
        new LinearOptions(!arguments.get(Options.NO_INTERCEPT), arguments.get(Options.STANDARDIZE));
    boolean regression = !problem.provider().name().equals("svm");
    Partitioned data =
        Jobs.run(
            () -> TextPartitions.read(spark, input, reading, partitions, regression, warnings));
    hold.begin();
    return new Loaded(
        data.shape(),
        options -> {
          try (data) {
            return method.apply(new DistributedFit(data, linear, options));
          }
        });
  }

  @Override
  public Supplier<Tuning<?>> tuning(
      Choice<ProblemProvider> problem,
      Inputs inputs,
      Choice<SolverProvider> solver,
      TuneOptions path,
      SolveOptions options) {
    Supplier<Tuning<?>> tuning = SparkTuning.prepare(spark, problem, inputs, solver, path, options);
    hold.begin();
    return tuning;
  }

  @Override
  public void close() {
    // Stopping waits for Spark's threads, which an interrupted one cannot do.
    Interrupts.deferredFor(
        () -> {
          hold.end();
          spark.stop();
        });
  }

  private static Function<DistributedFit, Fit<?>> methodOf(String problem, Arguments arguments) {
    return switch (problem) {
      case "svm" -> {
        ClassWeights weights = WeightOptions.classWeights(arguments);
        yield fit -> fit.svm(arguments.get(Options.C), weights);
      }
      case "svr" -> fit -> fit.svr(arguments.get(Options.C), arguments.get(Options.EPSILON));
      case "quantile" ->
          fit -> fit.quantile(arguments.get(Options.QUANTILE), arguments.get(Options.ALPHA));
      default ->
          throw new InvalidInputException(
              "--spark solves svm, svr and quantile over partitions, and tunes any problem; it"
                  + " cannot solve "
                  + problem);
    };
  }

  private static void requireSupported(Choice<ProblemProvider> problem) {
    for (Parameter<?> parameter : problem.provider().parameters()) {
      String name = parameter.name();
      Require.that(
          SUPPORTED.contains(name)
              || (name.equals(WeightOptions.CLASS_WEIGHT.name())
                  && problem.provider().name().equals("svm"))
              || problem.arguments().find(parameter).equals(parameter.defaultValue()),
          "--%s cannot go with a solve on --spark%s",
          name,
          name.startsWith("weight") ? "; the estimator takes a column of weights" : "");
    }
  }

  /** For ServiceLoader. */
  public static final class Starter implements Launcher {
    @Override
    public Cluster launch(String master, List<Path> plugins, boolean verbose) {
      SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "smartcd");
      if (master.equals(SUBMITTED)) {
        Require.that(
            settings.contains("spark.master"),
            "--spark %s works only under spark-submit",
            SUBMITTED);
      } else {
        Require.that(
            master.matches(
                "local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|local-cluster\\[.*]|yarn|(spark|k8s)://.+"),
            "--spark takes a master such as local[*] or spark://HOST:7077, or %s, not '%s'",
            SUBMITTED,
            master);
        settings.setMaster(master).setIfMissing("spark.ui.enabled", "false");
      }
      if (master.startsWith("local")) {
        settings
            .setIfMissing("spark.driver.host", "127.0.0.1")
            .setIfMissing("spark.driver.bindAddress", "127.0.0.1");
      }
      if (verbose) {
        settings.setIfMissing("spark.log.level", "WARN");
      }
      JavaSparkContext spark = Jobs.run(() -> new JavaSparkContext(settings));
      if (verbose) {
        Configurator.setLevel("io.smartcd.spark", Level.DEBUG);
      }
      if (!master.equals(SUBMITTED) && !spark.isLocal()) {
        Stream.of(JavaSparkContext.jarOfClass(SparkCluster.class)).forEach(spark::addJar);
      }
      plugins.forEach(jar -> spark.addJar(jar.toUri().toString()));
      return new SparkCluster(spark);
    }
  }
}
