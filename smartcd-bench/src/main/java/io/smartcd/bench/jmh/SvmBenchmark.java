package io.smartcd.bench.jmh;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.data.Dataset;
import io.smartcd.core.SmartCd;
import io.smartcd.io.Datasets;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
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

/** An SVM certified to 1e-6 by the default solver and by the paper's, with a new seed each time. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 4)
@Measurement(iterations = 3, time = 2)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class SvmBenchmark {
  /** A LIBSVM file. */
  @Param("examples/clouds.svm")
  public String file = "";

  /** The cost C. */
  @Param("1")
  public double c;

  private @Nullable Dataset data;
  private long seed;

  /** Reads the file, which is not timed. */
  @Setup
  public void read() {
    data = Datasets.read(Path.of(file));
  }

  /** Fits with the default solver. */
  @Benchmark
  public SvmModel tuned() {
    return fit(SmartCd.create());
  }

  /** Fits with Algorithm 2, beta_1 = 1 and a restart every 10 epochs. */
  @Benchmark
  public SvmModel paper() {
    return fit(
        SmartCd.builder().variant(SmartCd.Variant.PAPER).smoothing(1).restartEvery(10).build());
  }

  private SvmModel fit(Solver solver) {
    return Svm.builder()
        .c(c)
        .build()
        .formulate(Objects.requireNonNull(data))
        .solve(solver, SolveOptions.builder().seed(seed++).build())
        .optimalModel();
  }
}
