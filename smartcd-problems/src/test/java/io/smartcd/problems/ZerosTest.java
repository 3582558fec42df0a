package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A unique optimum's zeros come back as zeros, however alike the columns are. */
class ZerosTest {
  private static final int COUNT = Integer.getInteger("zeros", 12);
  private static final int ROWS = 60;
  private static final int WIDTH = 100;

  @ParameterizedTest
  @CsvSource({"0.01, false", "0.05, false", "0.2, false", "0.01, true", "0.05, true", "0.2, true"})
  void theSupportIsThatOfThePlantedOptimum(double width, boolean onSimplex) {
    List<Integer> wrong = new ArrayList<>();
    for (int seed = 0; seed < COUNT; seed++) {
      Random random = new Random(seed);
      double[][] x = smoothCurves(random, width);
      double[] w = new double[WIDTH];
      random.ints(0, WIDTH).distinct().limit(3).forEach(j -> w[j] = 1.0 / 3);
      double[] residual = random.doubles(ROWS, -1, 1).toArray();
      double alpha = plant(x, w, residual, random);
      double[] y = Matrix.ofRows(x).times(w);
      Vectors.add(1, residual, y);
      Lasso.Builder lasso = Lasso.builder().intercept(false);
      lasso = onSimplex ? lasso.alpha(0).nonnegative(true).sumTo(1) : lasso.alpha(alpha);
      double[] fitted =
          lasso.build().fit(Dataset.of(Matrix.ofRows(x), Targets.of(y))).coefficients();
      if (IntStream.range(0, WIDTH).anyMatch(j -> (fitted[j] == 0) != (w[j] == 0))) {
        wrong.add(seed);
      }
    }
    assertThat(wrong).isEmpty();
  }

  /** Each row is a sum of bumps of this width, so neighbouring columns are nearly the same. */
  private static double[][] smoothCurves(Random random, double width) {
    double[][] x = new double[ROWS][WIDTH];
    for (double[] row : x) {
      for (int bump = 0; bump < 20; bump++) {
        double centre = random.nextDouble();
        double height = random.nextGaussian();
        Arrays.setAll(
            row,
            j ->
                row[j]
                    + height * Math.exp(-Math.pow(((double) j / WIDTH - centre) / width, 2) / 2));
      }
    }
    return x;
  }

  /**
   * Moves each column along the residual, to correlate with it by alpha on the support and a little
   * less elsewhere.
   */
  private static double plant(double[][] x, double[] w, double[] residual, Random random) {
    double alpha = 0.1;
    double[] correlations = Matrix.ofRows(x).transpose().times(residual);
    for (int j = 0; j < WIDTH; j++) {
      double wanted = ROWS * alpha * (w[j] > 0 ? 1 : 1 - Math.pow(10, random.nextDouble(-4, -2)));
      for (int i = 0; i < ROWS; i++) {
        x[i][j] += (wanted - correlations[j]) * residual[i] / Vectors.dot(residual, residual);
      }
    }
    return alpha;
  }
}
