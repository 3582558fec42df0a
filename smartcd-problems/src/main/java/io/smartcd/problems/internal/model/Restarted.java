package io.smartcd.problems.internal.model;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A formulation whose solves start from points of its own choice.
 *
 * @param <M> the type of the model
 * @param starts takes the given warm starts, which may be none, to those that are used
 */
public record Restarted<M extends Model>(Formulation<M> plain, UnaryOperator<List<Point>> starts)
    implements Formulation<M> {
  @Override
  public int size() {
    return plain.size();
  }

  @Override
  public Problem problem(int index) {
    return plain.problem(index);
  }

  @Override
  public M model(List<Point> points) {
    return plain.model(points);
  }

  @Override
  public Fit<M> solve(Solver solver, SolveOptions options) {
    return plain.solve(
        solver, options.toBuilder().warmStarts(starts.apply(options.warmStarts())).build());
  }
}
