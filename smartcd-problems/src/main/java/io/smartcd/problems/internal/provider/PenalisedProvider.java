package io.smartcd.problems.internal.provider;

import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.Lasso;
import io.smartcd.problems.Logistic;
import io.smartcd.problems.LogisticModel;
import io.smartcd.problems.PenaltyBuilder;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.internal.option.Options;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.stream.Stream;

/** The providers of {@code lasso} and {@code logistic}, which have the same options. */
public abstract class PenalisedProvider extends TrainerProvider {
  private static final Parameter<Double> ALPHA = Options.ALPHA.orElse(0.01);
  private static final Parameter<Double> L1_RATIO = Options.L1_RATIO.orElse(1.0);
  private static final Parameter<String> GROUPS =
      Parameter.text(
              "groups",
              "each feature's group: numbers with commas between, or a file of one a line")
          .optional();
  private static final Parameter<Boolean> NONNEGATIVE =
      Parameter.flag("nonnegative", "keep every coefficient at 0 or above");
  private static final Parameter<Path> CONSTRAINTS =
      Parameter.file("constraints", "table with a column for each feature, then lower and upper")
          .optional();

  private PenalisedProvider(String name, String description, Function<Document, Predictor> reader) {
    super(
        name,
        description,
        Input.DATASET,
        reader,
        ALPHA,
        L1_RATIO,
        GROUPS,
        NONNEGATIVE,
        Options.SUM_TO,
        CONSTRAINTS);
  }

  private static <B extends PenaltyBuilder<B>> B configured(
      B builder, Arguments arguments, Inputs inputs) {
    arguments.find(GROUPS).ifPresent(text -> builder.groups(groups(text, inputs)));
    arguments.find(Options.SUM_TO).ifPresent(builder::sumTo);
    arguments.find(CONSTRAINTS).map(inputs::constraints).ifPresent(builder::constraints);
    return builder
        .alpha(arguments.get(ALPHA))
        .l1Ratio(arguments.get(L1_RATIO))
        .nonnegative(arguments.get(NONNEGATIVE))
        .intercept(!arguments.get(Options.NO_INTERCEPT))
        .standardize(arguments.get(Options.STANDARDIZE));
  }

  private static int[] groups(String text, Inputs inputs) {
    double[] groups =
        text.matches("\\d+(, ?\\d+)*+")
            ? Stream.of(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray()
            : inputs.numbers(Path.of(text));
    Require.that(groups.length > 0, "%s lists no groups", text);
    return Options.toInts(Options.wholeNumbers("groups", "", 0).check(groups));
  }

  /** Provides {@code lasso}. */
  public static final class OfLasso extends PenalisedProvider {
    public OfLasso() {
      super(
          "lasso",
          "Lasso, elastic net and group lasso, with linear constraints",
          RegressionModel::fromDocument);
    }

    @Override
    Trainer<?> trainer(Arguments arguments, Inputs inputs) {
      return configured(Lasso.builder(), arguments, inputs).build();
    }
  }

  /** Provides {@code logistic}. */
  public static final class OfLogistic extends PenalisedProvider {
    public OfLogistic() {
      super(
          "logistic",
          "Logistic regression with the penalties and constraints of lasso",
          LogisticModel::fromDocument);
    }

    @Override
    Trainer<?> trainer(Arguments arguments, Inputs inputs) {
      return configured(Logistic.builder(), arguments, inputs).build();
    }
  }
}
