package io.smartcd.bench.peers;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

/** The peer {@code liblinear-train -s 3 -B 1}, timed as a whole process. */
final class LiblinearTrain {
  static final String NAME = "liblinear-train";

  private static final Duration LIMIT = Duration.ofMinutes(10);

  private final Bench bench;
  private final Path command;

  LiblinearTrain(Bench bench) {
    this.bench = bench;
    command = bench.host().command(NAME, "liblinear-tools");
  }

  /** Trains on a file of two classes, from which the data set was read. */
  Run svm(Path file, Dataset data, double c) throws IOException {
    Path saved = bench.scratch("liblinear.model");
    Child child =
        Child.run(bench, LIMIT, Map.of(), List.of(command, "-s", 3, "-B", 1, "-c", c, file, saved))
            .orUnavailable(NAME);
    ModelText model = ModelText.read(saved, "w");
    double[] weights = model.body().stream().mapToDouble(Double::parseDouble).toArray();
    int features = weights.length - 1;
    // Our reader may leave out the indices that the file never uses.
    int[] positions =
        Columns.indexed(LongStream.rangeClosed(1, features).toArray()).locate(data.columns());
    Plane plane =
        new Plane(
                Arrays.stream(positions).mapToDouble(j -> j < 0 ? 0 : weights[j]).toArray(),
                weights[features])
            .times(model.orientation());
    return new Run(child.seconds(), Run.STOPPED, Score.of(Objectives.svm(data, c, List.of(plane))));
  }
}
