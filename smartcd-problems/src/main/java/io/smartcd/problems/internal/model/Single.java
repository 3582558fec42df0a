package io.smartcd.problems.internal.model;

import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import java.util.List;
import java.util.function.Function;

/**
 * A formulation of one problem.
 *
 * @param <M> the type of the model
 */
public record Single<M extends Model>(Problem problem, Function<Point, M> reading)
    implements Formulation<M> {
  @Override
  public Problem problem(int index) {
    return problem;
  }

  @Override
  public M model(List<Point> points) {
    return reading.apply(points.get(0));
  }
}
