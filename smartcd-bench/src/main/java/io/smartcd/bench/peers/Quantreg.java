package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The peer quantreg, which quantile.R drives and times. */
final class Quantreg {
  /** The simplex method, the interior-point method, and that with preprocessing. */
  static final List<String> METHODS = List.of("br", "fn", "pfn");

  private static final int OUT_OF_TIME = 3;

  private final Bench bench;
  private final Script script;

  /** Finds the first R that loads it. */
  Quantreg(Bench bench) throws IOException {
    this.bench = bench;
    script =
        new Script(
            bench, "Rscript", "quantile.R", "no Rscript loads quantreg (Debian's r-cran-quantreg)");
  }

  /** Returns its version and its BLAS. */
  String description() {
    return script.description();
  }

  /** Returns a run of each of the {@link #METHODS}, at its default settings. */
  List<Rounds.Entry> entries(Dataset data, double q, Duration limit) throws IOException {
    Matrix x = data.features();
    Path problem =
        Script.write(
            bench.scratch("quantile.in"),
            Stream.concat(
                Stream.of(
                    new double[] {x.rows(), x.columns(), q},
                    data.targets().orElseThrow().numbers()),
                Script.columns(x)));
    return METHODS.stream()
        .<Rounds.Entry>map(method -> seed -> fit(problem, data, q, method, seed, limit))
        .toList();
  }

  private Run fit(Path problem, Dataset data, double q, String method, long seed, Duration limit)
      throws IOException {
    Path answer = bench.scratch("quantile.out");
    Child child = script.run(limit, problem, answer, method, seed, limit.toSeconds());
    if (child.exitCode() == OUT_OF_TIME) {
      return new Run((double) limit.toSeconds(), Run.TIME_LIMIT, List.of());
    }
    child.orUnavailable("quantreg");
    DoubleBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(answer)).asDoubleBuffer();
    double seconds = numbers.get();
    double[] w = new double[data.features().columns()];
    numbers.get(w);
    return new Run(
        seconds, Run.STOPPED, Score.of(Objectives.quantile(data, q, new Plane(w, numbers.get()))));
  }
}
