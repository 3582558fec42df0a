package io.smartcd.problems;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.linear.OneAgainstRest;
import io.smartcd.problems.internal.linear.Penalised;
import io.smartcd.problems.internal.linear.Separation;
import io.smartcd.problems.internal.model.Classes;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.prox.Losses;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Logistic regression with a penalty and constraints: min Σ log(1 + exp(−y_i (a_i·w + b))) / n +
 * the penalty on w. Of two labels the larger is +1; with more, each is fitted against the rest.
 */
public final class Logistic extends Trainer<LogisticModel> {

  private final Penalised.Options options;

  private Logistic(Builder builder) {
    super(builder, builder.alpha);

    options = builder.options();
  }

  /** Returns a builder of the l1-penalised model with an intercept. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  PreparedData<LogisticModel> prepare(Dataset data, int @Nullable [] rows) {
    Classes classes = Classes.of(data);
    Penalised penalised = new Penalised(data, options);
    // The loss's second derivative is p (1 − p), which is at most 1/4.
    Supplier<double[]> range =
        () ->
            penalised.range(
                PreparedData.downFrom(strongest(classes, penalised), data.features()), 0.25);
    return PreparedData.classifier(
        "log-loss",
        range,
        value ->
            new OneAgainstRest<>(
                classes,
                data.columns(),
                new Part(penalised, value),
                classifier ->
                    new LogisticModel(
                        classifier,
                        value == 0
                            ? new Separation(data, classes, options).warnings(classifier)
                            : List.of())));
  }

  private double strongest(Classes classes, Penalised penalised) {
    return IntStream.range(0, classes.problems())
        .mapToObj(classes::signs)
        .map(y -> Vectors.less(y, options.intercept() ? Vectors.mean(y) : 0))
        .mapToDouble(y -> penalised.strongest(y) / 2)
        .max()
        .orElse(0);
  }

  private record Part(Penalised penalised, double alpha) implements OneAgainstRest.Part {
    @Override
    public Problem problem(double[] signs) {
      return penalised.problem(penalised.meanOf(Losses.logistic(signs)), alpha);
    }

    @Override
    public Hyperplane hyperplane(double[] signs, Point point) {
      return penalised.form().hyperplane(point, 0);
    }
  }

  /** Sets the options of a {@link Logistic}. */
  public static final class Builder extends PenaltyBuilder<Builder> {
    private Builder() {}

    /** Returns the trainer. */
    public Logistic build() {
      return new Logistic(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
