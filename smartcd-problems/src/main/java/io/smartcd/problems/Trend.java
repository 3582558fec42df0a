package io.smartcd.problems;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.problems.internal.model.Restarted;
import io.smartcd.problems.internal.model.Single;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trend filtering, min ½‖y − x‖² + λ ‖Δ^(k+1) x‖₁, on equally spaced values. The trend is piecewise
 * constant for order k = 0, piecewise linear for k = 1, and so on. A NaN in y is a gap, of weight
 * 0.
 */
public final class Trend {
  // A level that explains less than this share of the squared error is left alone.
  private static final double LEVEL_SHARE = 1e-10;

  private final double lambda;
  private final int order;

  private Trend(Builder builder) {
    lambda = builder.lambda;
    order = builder.order;
  }

  /** Returns a builder with λ = 1 and order 1. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns the trend, by the default solver and options.
   *
   * @throws io.smartcd.api.NotOptimalException if it was not certified
   */
  public double[] fit(double[] series) {
    return fit(series, SolveOptions.defaults()).optimalModel().x();
  }

  /** Fits with the default solver, and returns the trend with its status and certificate. */
  public Fit<Solution> fit(double[] series, SolveOptions options) {
    return formulate(series).solve(Plugins.load().defaultSolver(), options);
  }

  /** Poses the problem, for any solver. */
  public Formulation<Solution> formulate(double[] series) {
    double[] known = Arrays.stream(series).filter(y -> !Double.isNaN(y)).toArray();
    Require.that(Arrays.stream(known).allMatch(Double::isFinite), "the series holds an infinity");
    Require.that(
        known.length > order + 1,
        "a trend of order %s needs %s values, not %s",
        order,
        order + 2,
        known.length);
    double[] y = Arrays.stream(series).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    double[] weights = Arrays.stream(series).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
    Problem problem =
        Problem.builder()
            .smooth(Losses.weighted(Losses.squared(y), weights), Matrix.identity(y.length))
            .coupled(Penalties.l1(lambda), differences(y.length))
            .build();
    return new Restarted<>(
        new Single<>(problem, point -> Solution.of(point.x(), point.y())),
        given ->
            (given.isEmpty() ? List.of(Point.of(new double[y.length])) : given)
                .stream().map(start -> atBestLevel(start, series)).toList());
  }

  /**
   * The penalty is blind to a constant, so a start is moved to where its errors sum to 0, unless
   * they nearly do. A point saved by release 1 lacks the series' mean, which this restores.
   */
  private static Point atBestLevel(Point start, double[] series) {
    double[] x = start.x();
    double[] errors =
        IntStream.range(0, x.length == series.length ? x.length : 0)
            .mapToDouble(i -> series[i] - x[i])
            .filter(e -> !Double.isNaN(e))
            .toArray();
    double level = Vectors.mean(errors);
    return errors.length * level * level > LEVEL_SHARE * Vectors.dot(errors, errors)
        ? Point.of(Vectors.less(x, -level), start.y(), start.lossSlopes())
        : start;
  }

  /** Returns Δ^(k+1), whose rows are the binomial coefficients with alternating signs. */
  private Matrix differences(int length) {
    SparseMatrixBuilder matrix = Matrix.sparse(length - order - 1, length);
    double coefficient = 1;
    for (int back = 0; back <= order + 1; back++) {
      for (int row = 0; row < length - order - 1; row++) {
        matrix.add(row, row + order + 1 - back, coefficient);
      }
      coefficient = -coefficient * (order + 1 - back) / (back + 1);
    }
    return matrix.build();
  }

  /** Sets the options of a {@link Trend}. */
  public static final class Builder {
    private double lambda = 1;
    private int order = 1;

    private Builder() {}

    /** Sets λ, the weight of the penalty. */
    public Builder lambda(double value) {
      lambda = Options.LAMBDA.check(value);
      return this;
    }

    /** Sets k, the degree of the pieces, from 0 to 5. */
    public Builder order(int value) {
      order = Options.ORDER.check(value);
      return this;
    }

    /** Returns the filter. */
    public Trend build() {
      return new Trend(this);
    }
  }
}
