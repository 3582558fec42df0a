package io.smartcd.cli.cluster;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.Tuning;
import io.smartcd.api.data.Document;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.Provider;
import io.smartcd.api.plugin.SolverProvider;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Spark, as the command sees it. Only smartcd-spark implements this, and the command looks for it
 * only when {@code --spark} is given. It is not part of the supported interface.
 */
public interface Cluster extends AutoCloseable {
  /** Starts Spark. */
  interface Launcher {
    /** Takes the master's address, and the plugin jars that the executors need. */
    Cluster launch(String master, List<Path> plugins, boolean verbose);
  }

  /** A problem in partitions, whose shape has its rows, features and partitions. */
  record Loaded(Document shape, Function<SolveOptions, Fit<?>> solver) {}

  /** A provider with its arguments. */
  record Choice<P extends Provider>(P provider, Arguments arguments) {
    /** Returns the values in force, by the names of their parameters. */
    public Map<String, Object> values() {
      Map<String, Object> values = new LinkedHashMap<>();
      for (Parameter<?> parameter : provider.parameters()) {
        arguments.find(parameter).ifPresent(value -> values.put(parameter.name(), value));
      }
      return values;
    }
  }

  /** Reads a file into this many partitions, or if that is 0 into as many as suit it. */
  Loaded load(
      Choice<ProblemProvider> problem,
      String input,
      Reading reading,
      int partitions,
      Consumer<String> warnings);

  /** Reads the inputs here, and returns what runs a tuning's folds and classes as tasks. */
  Supplier<Tuning<?>> tuning(
      Choice<ProblemProvider> problem,
      Inputs inputs,
      Choice<SolverProvider> solver,
      TuneOptions path,
      SolveOptions options);

  @Override
  void close();
}
