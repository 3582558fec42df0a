package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The peer LIBSVM, as {@code svm-train -t 0}. */
final class SvmTrain {
  static final String NAME = "svm-train";
  static final int CACHE_MEGABYTES = 4000;

  private static final Duration LIMIT = Duration.ofMinutes(10);

  private final Bench bench;
  private final Path command;

  SvmTrain(Bench bench) {
    this.bench = bench;
    command = bench.host().command(NAME, "libsvm-tools");
  }

  /** Returns a run whose time is the process's, less that of a process that only reads the file. */
  Run svm(Dataset data, double c) throws IOException {
    Path file = LibsvmFile.write(data, bench.scratch("libsvm.svm"));
    Path saved = bench.scratch("libsvm.model");
    // It checks C only once it has read the whole file.
    double reading = train(file, -1, saved).seconds();
    Child child = train(file, c, saved);
    // On tiny files the difference is noise, and may be negative.
    double seconds = child.seconds() > reading ? child.seconds() - reading : child.seconds();
    if (child.timedOut()) {
      return new Run(seconds, Run.TIME_LIMIT, List.of());
    }
    child.orUnavailable(NAME);
    Plane plane = plane(ModelText.read(saved, "SV"), data.features().columns());
    return new Run(seconds, Run.STOPPED, Score.of(Objectives.svm(data, c, List.of(plane))));
  }

  private Child train(Path file, double c, Path saved) throws IOException {
    return Child.run(
        bench,
        LIMIT,
        Map.of(),
        List.of(command, "-q", "-t", 0, "-m", CACHE_MEGABYTES, "-c", c, file, saved));
  }

  /** Returns w = Σ coefficient × support vector, and b = −rho. */
  private static Plane plane(ModelText model, int features) {
    double[] w = new double[features];
    for (String line : model.body()) {
      String[] words = line.split("[ :]", -1);
      double coefficient = Double.parseDouble(words[0]);
      for (int k = 1; k < words.length; k += 2) {
        w[Integer.parseInt(words[k]) - 1] += coefficient * Double.parseDouble(words[k + 1]);
      }
    }
    return new Plane(w, -model.number("rho", 0)).times(model.orientation());
  }
}
