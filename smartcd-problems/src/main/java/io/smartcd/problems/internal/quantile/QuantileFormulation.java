package io.smartcd.problems.internal.quantile;

import io.smartcd.api.Certificate;
import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.concurrent.Deadline;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.api.internal.spi.SelfSolving;
import io.smartcd.problems.internal.model.Hyperplane;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A quantile regression in its dual form. The default solver reads the {@link QuantileModel} in
 * place, and the copies of a {@link QuantileDual} are made only for a solver that needs a problem.
 *
 * @param <M> the type of the model
 */
public final class QuantileFormulation<M extends Model> implements Formulation<M>, SelfSolving {
  // Posing may take this long whatever the limits, so a small problem always gets a certificate.
  private static final Duration GRACE = Duration.ofMillis(150);

  private final QuantileModel model;
  private final Supplier<Matrix> stored;
  private final Function<Hyperplane, M> reading;
  private @Nullable QuantileDual dual;

  /**
   * Takes a model whose weights may have any sum, and leaves out its rows of weight 0.
   *
   * @param stored copies its features, centred and scaled, by rows
   */
  public QuantileFormulation(
      QuantileModel all, Supplier<Matrix> stored, Function<Hyperplane, M> reading) {
    double[] given = all.weights();
    boolean even = Vectors.areAll(given, given[0]);
    int[] kept =
        even ? new int[0] : IntStream.range(0, given.length).filter(i -> given[i] > 0).toArray();
    boolean whole = even || kept.length == given.length;
    double mean = even ? given[0] : Vectors.compensatedSum(given) / kept.length;
    model =
        new QuantileModel(
            whole ? all.features() : select(all.features(), kept),
            all.shift(),
            all.scale(),
            all.intercept(),
            whole
                ? all.targets()
                : Arrays.stream(kept).mapToDouble(i -> all.targets()[i]).toArray(),
            even
                ? Vectors.filled(given.length, 1)
                : Arrays.stream(kept).mapToDouble(i -> given[i] / mean).toArray(),
            all.quantile(),
            all.alpha());
    this.stored = whole ? stored : () -> select(stored.get(), kept);
    this.reading = reading;
  }

  @Override
  public Problem problem(int index) {
    return dual(() -> false).problem();
  }

  @Override
  public M model(List<Point> points) {
    Point point = points.get(0);
    return reading.apply(
        needsBasis(point)
            ? dual(() -> false).hyperplane(point)
            : QuantileDual.hyperplane(model.coefficientsOf(point)));
  }

  @Override
  public Result solve(int index, Solver solver, SolveOptions options) {
    Solver remembering = solver instanceof QuantileModel.Solver ? solver : solver.forPath();
    Point start = options.warmStart().orElse(null);
    boolean fits = start == null || start.x().length == model.targets().length;
    if (fits && remembering instanceof QuantileModel.Solver own && own.takes(model)) {
      Function<SolveOptions, Result> others =
          rest -> withDual(rest, (posed, left) -> solver.solve(posed.problem(), left));
      return start == null || !needsBasis(start)
          ? own.solve(model, options, others)
          : withDual(
              options,
              (posed, left) ->
                  own.solve(
                      model,
                      left.toBuilder()
                          .warmStart(model.point(start.x(), posed.hyperplane(start).values()))
                          .build(),
                      others));
    }
    // The other engines say what is wrong with a start that does not fit.
    return withDual(options, (posed, left) -> solver.solve(posed.problem(), left));
  }

  /** Returns whether a point's plane is in multipliers, which may be in an orthonormal basis. */
  private boolean needsBasis(Point point) {
    return model.alpha() == 0 && !model.hasCoefficients(point) && point.y().length > 0;
  }

  /** Poses the dual within the limits, and solves in the time that is left. */
  private Result withDual(
      SolveOptions options, BiFunction<QuantileDual, SolveOptions, Result> solve) {
    Deadline deadline = new Deadline(options.timeLimit());
    Thread thread = Thread.currentThread();
    QuantileDual posed;
    try {
      posed =
          dual(
              () ->
                  deadline.elapsed().compareTo(GRACE) > 0
                      && (deadline.left().isZero() || thread.isInterrupted()));
    } catch (CancellationException stopped) {
      Certificate none =
          Certificate.builder(
                  Certificate.Kind.GAP_AND_RESIDUALS, Double.NaN, Double.POSITIVE_INFINITY)
              .build();
      Point start =
          options.warmStart().orElseGet(() -> Point.of(new double[model.targets().length]));
      return Result.builder(
              thread.isInterrupted() ? Status.INTERRUPTED : Status.TIME_LIMIT, start, none)
          .elapsed(deadline.elapsed())
          .build();
    }
    return solve.apply(posed, options.toBuilder().timeLimit(deadline.left()).build());
  }

  private synchronized QuantileDual dual(BooleanSupplier stopped) {
    if (dual == null) {
      dual = new QuantileDual(model, stored.get(), stopped);
    }
    return dual;
  }

  private static Matrix select(Matrix features, int[] rows) {
    return new StoredMatrix(Lines.rowsOf(features).select(rows), true);
  }
}
