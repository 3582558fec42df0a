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

/** The peer glmnet on one path, which glmnet_path.R drives and times. */
final class Glmnet {
  static final double DEFAULT_THRESHOLD = 1e-7;

  private final Script script;
  private final Path problem;
  private final Path answer;
  private final Dataset data;
  private final PathLoss loss;
  private final double[] alphas;
  private final Duration limit;

  Glmnet(Bench bench, Dataset data, PathLoss loss, double[] alphas, Duration limit)
      throws IOException {
    script =
        new Script(
            bench, "Rscript", "glmnet_path.R", "no Rscript loads glmnet (Debian's r-cran-glmnet)");
    problem = bench.scratch("glmnet.in");
    answer = bench.scratch("glmnet.out");
    this.data = data;
    this.loss = loss;
    this.alphas = alphas;
    this.limit = limit;
    write();
  }

  String description() {
    return script.description();
  }

  /** Follows the path, with so many folds of cross-validation or none. */
  Run path(double threshold, int folds) throws IOException {
    Child child = script.run(limit, problem, answer, loss.family, threshold, folds);
    if (child.timedOut()) {
      return new Run((double) limit.toSeconds(), Run.TIME_LIMIT, List.of());
    }
    child.orUnavailable("glmnet");
    DoubleBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(answer)).asDoubleBuffer();
    double seconds = numbers.get();
    int width = data.features().columns();
    int outputs = numbers.remaining() / alphas.length / (width + 1);
    List<Score> scores = new ArrayList<>();
    for (double alpha : alphas) {
      List<Plane> planes = new ArrayList<>();
      for (int k = 0; k < outputs; k++) {
        double[] w = new double[width];
        numbers.get(w);
        planes.add(new Plane(w, numbers.get()));
      }
      scores.add(Score.of(loss.objective(data, alpha, planes)));
    }
    return new Run(seconds, Run.STOPPED, scores);
  }

  private void write() throws IOException {
    Lines columns = Lines.columnsOf(data.features());
    boolean dense = columns instanceof DenseLines;
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(problem)))) {
      double[] shape = {
        columns.length(), columns.count(), alphas.length, dense ? 0 : (double) columns.entries()
      };
      for (double[] part : List.of(shape, alphas, data.targets().orElseThrow().numbers())) {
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
