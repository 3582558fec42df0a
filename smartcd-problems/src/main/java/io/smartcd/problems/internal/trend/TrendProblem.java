package io.smartcd.problems.internal.trend;

import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Restarted;
import io.smartcd.problems.internal.model.Single;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Poses min ½‖y − Sx‖² + λ ‖D⁽ᵏ⁺¹⁾x‖₁, where x has an entry for each node of a {@link Timeline} and
 * S gives each row its node. A NaN in y has weight 0.
 */
public final class TrendProblem {
  // A level that explains less than this share of the squared error is left alone.
  private static final double LEVEL_SHARE = 1e-10;

  private final Timeline timeline;
  private final double[] series;
  private final int order;
  private final int[] known;
  private final Matrix differences;

  public TrendProblem(Timeline timeline, double[] series, int order) {
    this.timeline = timeline;
    this.series = series.clone();
    this.order = order;
    Require.that(
        Arrays.stream(series).noneMatch(Double::isInfinite), "the series holds an infinity");
    known = IntStream.range(0, series.length).filter(i -> !Double.isNaN(series[i])).toArray();
    long times = Arrays.stream(known).map(timeline::nodeOf).distinct().count();
    Require.that(
        times > order + 1,
        "a trend of order %s needs %s values%s, not %s",
        order,
        order + 2,
        times < known.length ? " at different times" : "",
        times);
    differences = timeline.differences(order);
  }

  /** Returns the rows that are not gaps. */
  public int[] knownRows() {
    return known.clone();
  }

  /** Returns the problem at one λ. */
  public <M extends Model> Formulation<M> at(double lambda, Function<Point, M> reading) {
    double[] y = Arrays.stream(series).map(value -> Double.isNaN(value) ? 0 : value).toArray();
    double[] weights = Arrays.stream(series).map(value -> Double.isNaN(value) ? 0 : 1).toArray();
    SparseMatrixBuilder selection = Matrix.sparse(y.length, timeline.size());
    IntStream.range(0, y.length).forEach(row -> selection.add(row, timeline.nodeOf(row), 1));
    Problem problem =
        Problem.builder()
            .smooth(Losses.weighted(Losses.squared(y), weights), selection.build())
            .coupled(Penalties.l1(lambda), differences)
            .build();
    return new Restarted<>(
        new Single<>(problem, reading),
        given ->
            (given.isEmpty() ? List.of(Point.of(new double[timeline.size()])) : given)
                .stream().map(this::atBestLevel).toList());
  }

  /**
   * Returns the least λ at which the trend is the least-squares polynomial. With that polynomial's
   * residual r, the optimality conditions are Dᵀu = Sᵀr and ‖u‖∞ ≤ λ, and Dᵀ is injective.
   */
  public double polynomialLambda() {
    double[] residual = polynomialResidual();
    double[] sums = new double[timeline.size()];
    for (int i = 0; i < known.length; i++) {
      sums[timeline.nodeOf(known[i])] += residual[i];
    }
    return Vectors.maxNorm(timeline.solveTransposed(order, sums));
  }

  /** Returns each known value less the least-squares polynomial, by Arnoldi's orthonormal basis. */
  public double[] polynomialResidual() {
    double[] t =
        Arrays.stream(known).mapToDouble(i -> timeline.span(0, timeline.nodeOf(i))).toArray();
    double[] centred = Vectors.less(t, Vectors.mean(t));
    List<double[]> basis = new ArrayList<>();
    double[] next = Vectors.filled(known.length, 1);
    for (int degree = 0; degree <= order; degree++) {
      orthogonalise(next, basis);
      double[] unit = Vectors.scaled(1 / Vectors.norm(next), next);
      basis.add(unit);
      Arrays.setAll(next, i -> centred[i] * unit[i]);
    }
    double[] residual = Arrays.stream(known).mapToDouble(row -> series[row]).toArray();
    orthogonalise(residual, basis);
    return residual;
  }

  /** Gram-Schmidt, done twice to remove the rounding of the first pass. */
  private static void orthogonalise(double[] v, List<double[]> basis) {
    for (int pass = 0; pass < 2; pass++) {
      basis.forEach(unit -> Vectors.add(-Vectors.dot(unit, v), unit, v));
    }
  }

  /**
   * The penalty is blind to a constant, so a start is moved to where its errors sum to 0, unless
   * they nearly do. A point saved by release 1 lacks the series' mean, which this restores.
   */
  private Point atBestLevel(Point start) {
    double[] x = start.x();
    if (x.length != timeline.size()) {
      return start;
    }
    double[] errors =
        Arrays.stream(known).mapToDouble(row -> series[row] - x[timeline.nodeOf(row)]).toArray();
    double level = Vectors.mean(errors);
    return errors.length * level * level > LEVEL_SHARE * Vectors.dot(errors, errors)
        ? Point.of(Vectors.less(x, -level), start.y(), start.lossSlopes())
        : start;
  }
}
