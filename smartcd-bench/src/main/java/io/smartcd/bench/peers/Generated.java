package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded data sets that are built in memory, since some are too large to pass through a file. */
final class Generated {
  private static final long SEED = 2017;
  private static final int WORDS_A_ROW = 50;
  // Heaps' law, fitted to RCV1: 47,236 words in 1.5 million nonzeros.
  private static final double WORDS_A_ROOT_NONZERO = 40;
  private static final double NOISE = 0.3;

  private Generated() {}

  /** Returns two classes of documents: rows of unit norm, whose words follow Zipf's law. */
  static Dataset text(int nonzeros) {
    SplittableRandom random = new SplittableRandom(SEED);
    int rows = nonzeros / WORDS_A_ROW;
    int words = (int) (WORDS_A_ROOT_NONZERO * Math.sqrt(nonzeros));
    int[] starts = IntStream.rangeClosed(0, rows).map(i -> i * WORDS_A_ROW).toArray();
    int[] indices = new int[starts[rows]];
    double[] values = new double[indices.length];
    int[] usedUntil = new int[words];
    double logWords = Math.log(words);
    for (int i = 0; i < rows; i++) {
      int end = starts[i + 1];
      int filled = starts[i];
      while (filled < end) {
        int word = (int) Math.exp(logWords * random.nextDouble()) - 1;
        if (usedUntil[word] < end) {
          usedUntil[word] = end;
          indices[filled++] = word;
        }
      }
      Arrays.sort(indices, starts[i], end);
      double squares = 0;
      for (int k = starts[i]; k < end; k++) {
        // Rare words weigh more, as in tf-idf.
        values[k] = (0.5 + random.nextDouble()) * Math.log(indices[k] + 2.0);
        squares += values[k] * values[k];
      }
      for (int k = starts[i]; k < end; k++) {
        values[k] = (float) (values[k] / Math.sqrt(squares));
      }
    }
    Matrix features = new StoredMatrix(new SparseLines(starts, indices, values, words), true);
    double[] scores = features.times(gaussians(words, random));
    double mean = Arrays.stream(scores).average().orElseThrow();
    Arrays.setAll(scores, i -> scores[i] - mean + NOISE * random.nextGaussian() > 0 ? 1 : -1);
    return Dataset.of(features, Targets.of(scores));
  }

  /**
   * Returns Gaussian features, and a linear target with Student's noise of 2 degrees of freedom.
   */
  static Dataset heavyTailed(int rows, int columns) {
    SplittableRandom random = new SplittableRandom(SEED);
    Matrix features =
        Matrix.ofRows(
            Stream.generate(() -> gaussians(columns, random)).limit(rows).toArray(double[][]::new));
    double[] y = features.times(gaussians(columns, random));
    Arrays.setAll(y, i -> y[i] + 1 + random.nextGaussian() / Math.sqrt(random.nextExponential()));
    return Dataset.of(features, Targets.of(y));
  }

  /**
   * Returns Gaussian features of correlation 0.5, with coefficients that alternate and decay, as in
   * Friedman, Hastie and Tibshirani (2010), and targets that suit a loss.
   */
  static Dataset correlated(int rows, int columns, PathLoss loss) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[][] x = new double[rows][];
    for (int i = 0; i < rows; i++) {
      double common = random.nextGaussian();
      x[i] =
          Arrays.stream(gaussians(columns, random))
              .map(own -> (common + own) / Math.sqrt(2))
              .toArray();
    }
    Matrix features = new StoredMatrix(new DenseLines(x, columns), true);
    double[] scores =
        features.times(
            IntStream.range(0, columns)
                .mapToDouble(j -> Math.pow(-1, j) * Math.exp(-j / 10.0))
                .toArray());
    double deviation = Vectors.norm(scores) / Math.sqrt(rows);
    return Dataset.of(
        features,
        Targets.of(
            Arrays.stream(scores).map(score -> target(score / deviation, loss, random)).toArray()));
  }

  private static double target(double score, PathLoss loss, SplittableRandom random) {
    double noisy = score + random.nextGaussian() / 3;
    return switch (loss) {
      case LASSO -> noisy;
      case LOGISTIC -> random.nextDouble() < 1 / (1 + Math.exp(-3 * score)) ? 1 : -1;
      case POISSON -> arrivals(Math.exp(score), random);
      case MULTINOMIAL -> Math.max(-1, Math.min(1, Math.rint(noisy)));
    };
  }

  private static int arrivals(double duration, SplittableRandom random) {
    int count = 0;
    for (double time = random.nextExponential();
        time < duration;
        time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  private static double[] gaussians(int count, SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(count).toArray();
  }
}
