package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The peer scikit-learn, which lasso_path.py drives and times. */
final class ScikitLearn {

  private static final int OUT_OF_TIME = 3;

  private final Bench bench;
  private final Script script;

  /** Finds the first Python that imports it. */
  ScikitLearn(Bench bench) throws IOException {
    this.bench = bench;
    script =
        new Script(
            bench,
            "python3",
            "lasso_path.py",
            "no python3 imports sklearn (Debian's python3-sklearn)");
  }

  /** Returns its version and its BLAS. */
  String description() {
    return script.description();
  }

  /** Follows a path, stopping at each alpha once the duality gap is at most the one given. */
  Run lassoPath(Dataset data, double[] alphas, double[] gaps, Duration limit) throws IOException {
    Path problem = bench.scratch("lasso.in");
    Path answer = bench.scratch("lasso.out");
    write(problem, data, alphas, gaps);
    Child child = script.run(limit, problem, answer, limit.toSeconds());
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
