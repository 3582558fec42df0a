package io.smartcd.problems.internal.model;

import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.spi.SelfSolving;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Formulations of one problem each, with points of one shape, that are solved in turn.
 *
 * @param <P> the type of a part's model
 * @param <M> the type of the whole model
 */
public record Sequence<P extends Model, M extends Model>(
    List<Formulation<P>> parts, Function<List<P>, M> joining)
    implements Formulation<M>, SelfSolving {

  @Override
  public int size() {
    return parts.size();
  }

  @Override
  public Problem problem(int index) {
    return parts.get(index).problem(0);
  }

  @Override
  public M model(List<Point> points) {
    return joining.apply(
        IntStream.range(0, size())
            .mapToObj(k -> parts.get(k).model(List.of(points.get(k))))
            .toList());
  }

  @Override
  public Result solve(int index, Solver solver, SolveOptions options) {
    return parts.get(index).solve(solver, options).results().get(0);
  }

  @Override
  public boolean isSequential() {
    return true;
  }
}
