package io.smartcd.bench.jmh;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole solve with l1 as g (a sparse lasso) or as h (total variation on a grid): built in, as a
 * plugin's copy, and built in after eight other operators have run in the same JVM.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(value = 3, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class PluginBenchmark {
  private static final int SIDE = 40;
  private static final int VARIABLES = SIDE * SIDE;
  private static final double WEIGHT = 0.3;

  /** Which function l1 is. */
  @Param({"g", "h"})
  public String role = "g";

  /** Where l1 comes from, and what ran before it. */
  @Param({"built-in", "plugin", "after-others"})
  public String operator = "built-in";

  private Problem problem = Problem.builder().variables(1).build();

  /** Builds the problem, after running the other operators if they are asked for. */
  @Setup
  public void prepare() {
    if (operator.equals("after-others")) {
      SolveOptions brief = SolveOptions.builder().maxEpochs(100).build();
      for (int round = 0; round < 5; round++) {
        others().forEach(other -> SmartCd.create().solve(problemWith(other), brief));
      }
    }
    problem = problemWith(operator.equals("plugin") ? new CopyOfL1(WEIGHT) : Penalties.l1(WEIGHT));
  }

  /** Solves to the default tolerance. */
  @Benchmark
  public Result solve() {
    return SmartCd.create().solve(problem);
  }

  /** Returns operators of eight different classes. */
  private static List<ProxFunction> others() {
    Plugins plugins = Plugins.load();
    return Stream.of(
            "squared-l2",
            "elastic-net",
            "hinge",
            "pinball",
            "epsilon-insensitive",
            "linf-ball",
            "log-barrier",
            "negative-entropy")
        .map(name -> plugins.operator(name, Map.of()))
        .toList();
  }

  private Problem problemWith(ProxFunction function) {
    Random random = new Random(1);
    if (role.equals("g")) {
      int rows = 2 * VARIABLES;
      SparseMatrixBuilder m = Matrix.sparse(rows, VARIABLES);
      for (int k = 0; k < 10 * VARIABLES; k++) {
        m.add(random.nextInt(rows), k % VARIABLES, random.nextDouble());
      }
      return Problem.builder()
          .smooth(Losses.squared(random.doubles(rows, -1, 2).toArray()), m.build())
          .separable(function)
          .build();
    }
    SparseMatrixBuilder differences = Matrix.sparse(2 * VARIABLES, VARIABLES);
    for (int j = 0; j < VARIABLES; j++) {
      differences.add(2 * j, j, 1).add(2 * j, (j + 1) % VARIABLES, -1);
      differences.add(2 * j + 1, j, 1).add(2 * j + 1, (j + SIDE) % VARIABLES, -1);
    }
    return Problem.builder()
        .smooth(
            Losses.squared(random.doubles(VARIABLES, -2, 2).toArray()), Matrix.identity(VARIABLES))
        .coupled(function, differences.build())
        .build();
  }
}
