package io.smartcd.core;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Problems large enough for working sets and threads, each built around its own answer. */
public record LargePlanted(Problem problem, double optimum) {
  /** The forms of g. */
  public enum Penalty {
    L1,
    ELASTIC_NET,
    BOX
  }

  /** The forms of the term on Mx. */
  public enum Rows {
    SQUARED,
    WEIGHTED,
    LOGISTIC,
    EQUALITIES
  }

  /** Builds one with this share of nonzeros, and perhaps one equality on the sum of x. */
  public static LargePlanted of(
      Rows kind, Penalty penalty, int rows, int columns, double fill, boolean summed, long seed) {
    Random random = new Random(seed);
    Matrix m = matrix(rows, columns, fill, random);
    ScalarFunction g =
        (ScalarFunction)
            switch (penalty) {
              case L1 -> Penalties.l1(1);
              case ELASTIC_NET -> Penalties.elasticNet(2, 0.5);
              case BOX -> Constraints.box(-1, 2);
            };
    // x = prox(v) has the subgradient v − x. About a third as many as the rows are off their kinks.
    double free = Math.min(0.3, rows / 3.0 / columns);
    double[] v = random.doubles(columns).map(u -> entry(penalty, u < free, random)).toArray();
    double[] x = Arrays.stream(v).map(entry -> g.prox(entry, 1)).toArray();
    double[] r = m.times(x);
    ProblemBuilder builder = Problem.builder().separable(g);
    double[] slopes = random.doubles(rows, -1, 1).toArray();
    double optimum = Arrays.stream(x).map(g::value).sum();
    if (kind == Rows.EQUALITIES) {
      builder.coupled(Constraints.equalTo(r), m);
    } else {
      LossSum loss = (LossSum) loss(kind, r, random);
      builder.smooth(loss, m);
      Arrays.setAll(slopes, i -> loss.rows().get(i).derivative(r[i]));
      optimum += IntStream.range(0, rows).mapToDouble(i -> loss.rows().get(i).value(r[i])).sum();
    }
    if (summed) {
      builder.coupled(
          Constraints.equalTo(Arrays.stream(x).sum()), Matrix.ofRows(Vectors.filled(columns, 1)));
    }
    double[] linear = m.transpose().times(slopes);
    Arrays.setAll(linear, j -> x[j] - v[j] - linear[j] - (summed ? 0.7 : 0));
    return new LargePlanted(builder.linear(linear).build(), optimum + Vectors.dot(linear, x));
  }

  /** Returns a dense or sparse matrix of entries that are mostly positive. */
  public static Matrix matrix(int rows, int columns, double fill, Random random) {
    if (fill == 1) {
      return Matrix.ofRows(
              Stream.generate(() -> random.doubles(rows, -0.8, 1).toArray())
                  .limit(columns)
                  .toArray(double[][]::new))
          .transpose();
    }
    SparseMatrixBuilder entries = Matrix.sparse(rows, columns);
    for (int k = 0; k < fill * rows * columns; k++) {
      entries.add(random.nextInt(rows), k % columns, random.nextDouble(-0.8, 1));
    }
    return entries.build();
  }

  private static double entry(Penalty penalty, boolean free, Random random) {
    double inside = random.nextDouble(-1, 1);
    double outside = random.nextBoolean() ? random.nextDouble(2, 4) : random.nextDouble(-3, -1);
    return free == (penalty == Penalty.BOX) ? inside : outside;
  }

  private static Loss loss(Rows kind, double[] r, Random random) {
    if (kind == Rows.LOGISTIC) {
      return Losses.logistic(
          Arrays.stream(r).map(score -> score + 3 * random.nextGaussian() > 0 ? 1 : -1).toArray());
    }
    Loss squared =
        Losses.squared(Arrays.stream(r).map(score -> score + random.nextGaussian()).toArray());
    return kind == Rows.SQUARED
        ? squared
        : Losses.weighted(squared, random.doubles(r.length, 0.5, 2).toArray());
  }
}
