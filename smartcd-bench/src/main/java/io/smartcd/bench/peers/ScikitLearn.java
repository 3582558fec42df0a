package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The peer scikit-learn, which lasso_path.py drives and times. */
final class ScikitLearn {
  private static final Map<String, String> ONE_THREAD =
      Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1", "MKL_NUM_THREADS", "1");
  // Time for Python to start, and to read and write its files.
  private static final Duration SLACK = Duration.ofMinutes(1);
  private static final int OUT_OF_TIME = 3;

  private final Bench bench;
  private final Path script;
  private final Path python;
  private final String description;

  /** Finds the first Python that imports it. */
  ScikitLearn(Bench bench) throws IOException {
    this.bench = bench;
    script = bench.scratch("lasso_path.py");
    try (InputStream text =
        Objects.requireNonNull(ScikitLearn.class.getResourceAsStream("lasso_path.py"))) {
      Files.copy(text, script);
    }
    for (Path candidate : bench.host().commands("python3")) {
      Child child = Child.run(bench, SLACK, ONE_THREAD, List.of(candidate, script));
      if (child.exitCode() == 0) {
        python = candidate;
        description = child.lastLine();
        return;
      }
    }
    throw new Unavailable("no python3 imports sklearn (Debian's python3-sklearn)");
  }

  /** Returns its version and its BLAS. */
  String description() {
    return description;
  }

  /** Follows a path, stopping at each alpha once the duality gap is at most the one given. */
  Run lassoPath(Dataset data, double[] alphas, double[] gaps, Duration limit) throws IOException {
    Path problem = bench.scratch("lasso.in");
    Path answer = bench.scratch("lasso.out");
    write(problem, data, alphas, gaps);
    Child child =
        Child.run(
            bench,
            limit.plus(SLACK),
            ONE_THREAD,
            List.of(python, script, problem, answer, limit.toSeconds()));
    if (child.exitCode() == OUT_OF_TIME) {
      return new Run((double) limit.toSeconds(), Run.TIME_LIMIT, List.of());
    }
    child.orUnavailable("scikit-learn");
    DoubleBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(answer)).asDoubleBuffer();
    double seconds = numbers.get();
    List<Score> scores = new ArrayList<>();
    for (double alpha : alphas) {
      double[] w = new double[data.features().columns()];
      numbers.get(w);
      scores.add(Score.of(Objectives.lasso(data, alpha, new Plane(w, numbers.get()))));
    }
    return new Run(seconds, Run.STOPPED, scores);
  }

  /** Writes big-endian doubles, in the order that the script describes. */
  private static void write(Path file, Dataset data, double[] alphas, double[] gaps)
      throws IOException {
    Lines columns = Lines.columnsOf(data.features());
    boolean dense = columns instanceof DenseLines;
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      double[] shape = {columns.length(), columns.count(), alphas.length, dense ? 1 : 0};
      for (double[] part : List.of(shape, alphas, gaps, data.targets().orElseThrow().numbers())) {
        for (double value : part) {
          out.writeDouble(value);
        }
      }
      for (int j = 0; j < columns.count(); j++) {
        for (int k = 0; k < columns.entries(j); k++) {
          if (!dense) {
            out.writeDouble(columns.index(j, k));
            out.writeDouble(j);
          }
          out.writeDouble(columns.value(j, k));
        }
      }
    }
  }
}
