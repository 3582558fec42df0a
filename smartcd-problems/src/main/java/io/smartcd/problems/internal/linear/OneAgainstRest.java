package io.smartcd.problems.internal.linear;

import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Columns;
import io.smartcd.problems.internal.model.Classes;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.problems.internal.model.LinearClassifier;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The two-class problems of a classifier.
 *
 * @param <M> the type of the model
 */
public record OneAgainstRest<M extends Model>(
    Classes classes, Columns columns, Part part, Function<LinearClassifier, M> wrap)
    implements Formulation<M> {
  /** One two-class problem, given each row's y of ±1. */
  public interface Part {
    Problem problem(double[] signs);

    /** Returns the hyperplane, in the input's units, that a point stands for. */
    Hyperplane hyperplane(double[] signs, Point point);
  }

  @Override
  public int size() {
    return classes.problems();
  }

  @Override
  public Problem problem(int index) {
    return part.problem(classes.signs(index));
  }

  @Override
  public M model(List<Point> points) {
    List<Hyperplane> planes =
        IntStream.range(0, size())
            .mapToObj(k -> part.hyperplane(classes.signs(k), points.get(k)))
            .toList();
    return wrap.apply(new LinearClassifier(classes.labels(), columns, planes));
  }
}
