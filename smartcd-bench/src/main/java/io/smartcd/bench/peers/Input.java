package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.io.Datasets;
import java.io.IOException;

/**
 * A data set of a job.
 *
 * @param parameter the job's C, alpha or quantile on this set
 */
record Input(String name, double parameter, Origin origin) implements Job.Named {
  /** Reads or generates the data. */
  @FunctionalInterface
  interface Origin {
    Dataset load(Bench bench) throws IOException;
  }

  /** The dense set of the SVM jobs. */
  static final Input FASHION = file("fashion", 0.1);

  /** The set of the SVM jobs in a quick run. */
  static final Input SMALL_TEXT = new Input("small-text", 1, bench -> Generated.text(20_000));

  static Input file(String name, double parameter) {
    return new Input(name, parameter, bench -> Datasets.read(bench.find(name)));
  }
}
