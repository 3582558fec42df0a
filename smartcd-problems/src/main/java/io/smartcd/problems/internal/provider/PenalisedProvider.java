package io.smartcd.problems.internal.provider;

import io.smartcd.api.Family;
import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.Glm;
import io.smartcd.problems.GlmModel;
import io.smartcd.problems.Lasso;
import io.smartcd.problems.Logistic;
import io.smartcd.problems.LogisticModel;
import io.smartcd.problems.PenaltyBuilder;
import io.smartcd.problems.Quantile;
import io.smartcd.problems.QuantilesModel;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.problems.internal.option.WeightOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The providers of {@code glm} and of its cases, which share their options. */
public abstract class PenalisedProvider extends TrainerProvider {
  private static final Parameter<Double> ALPHA = Options.ALPHA.orElse(0.01);
  private static final Parameter<Double> L1_RATIO = Options.L1_RATIO.orElse(1.0);
  private static final Parameter<String> GROUPS =
      Parameter.text(
              "groups",
              "each feature's group: numbers with commas between, a file of one a line, or"
                  + " 'columns'")
          .optional();
  private static final Parameter<String> FACTORS =
      Parameter.text(
              "penalty-factors",
              "each column's factor on the penalty: numbers with commas between, or a file")
          .optional();
  private static final Parameter<String> LOSS =
      Parameter.text(
          "loss", "NAME[:key=value,...], such as poisson, gamma, tweedie:power=1.5 or multinomial");
  private static final Parameter<String> PENALTY =
      Parameter.text("penalty", "NAME[:key=value,...] of an operator, in place of the elastic net")
          .optional();
  private static final Parameter<Boolean> NONNEGATIVE =
      Parameter.flag("nonnegative", "keep every coefficient at 0 or above");
  private static final Parameter<Path> CONSTRAINTS =
      Parameter.file("constraints", "table with a column for each feature, then lower and upper")
          .optional();

  private PenalisedProvider(
      String name, String description, Function<Document, Predictor> reader, Parameter<?>... own) {
    super(
        name,
        description,
        Input.DATASET,
        reader,
        Stream.<Parameter<?>>concat(
                Stream.of(own),
                Stream.<Parameter<?>>of(
                    L1_RATIO,
                    GROUPS,
                    FACTORS,
                    NONNEGATIVE,
                    Options.SUM_TO,
                    CONSTRAINTS,
                    WeightOptions.WEIGHT_COLUMN,
                    WeightOptions.WEIGHTS,
                    WeightOptions.CLASS_WEIGHT,
                    Options.OFFSET_COLUMN,
                    Options.EXPOSURE_COLUMN))
            .toArray(Parameter<?>[]::new));
  }

  private static <B extends PenaltyBuilder<B>> B configured(
      B builder, Arguments arguments, Inputs inputs) {
    arguments.find(GROUPS).ifPresent(text -> group(builder, text, inputs));
    arguments.find(FACTORS).ifPresent(text -> builder.penaltyFactors(numbers(text, inputs)));
    weigh(builder, arguments, inputs);
    arguments.find(Options.SUM_TO).ifPresent(builder::sumTo);
    arguments.find(CONSTRAINTS).map(inputs::constraints).ifPresent(builder::constraints);
    return builder
        .alpha(arguments.get(ALPHA))
        .l1Ratio(arguments.get(L1_RATIO))
        .nonnegative(arguments.get(NONNEGATIVE))
        .intercept(!arguments.get(Options.NO_INTERCEPT))
        .standardize(arguments.get(Options.STANDARDIZE));
  }

  private static void weigh(PenaltyBuilder<?> builder, Arguments arguments, Inputs inputs) {
    arguments
        .find(WeightOptions.WEIGHTS)
        .ifPresent(file -> builder.rowWeights(inputs.numbers(file)));
    arguments.find(WeightOptions.WEIGHT_COLUMN).ifPresent(builder::weightColumn);
    if (WeightOptions.isBalanced(arguments)) {
      builder.balancedClassWeights();
    } else if (arguments.find(WeightOptions.CLASS_WEIGHT).isPresent()) {
      builder.classWeights(WeightOptions.pairs(arguments));
    }
    Require.that(
        arguments.find(Options.OFFSET_COLUMN).isEmpty()
            || arguments.find(Options.EXPOSURE_COLUMN).isEmpty(),
        "give --offset-column or --exposure-column, not both");
    arguments.find(Options.OFFSET_COLUMN).ifPresent(builder::offsetColumn);
    arguments.find(Options.EXPOSURE_COLUMN).ifPresent(builder::exposureColumn);
  }

  private static void group(PenaltyBuilder<?> builder, String text, Inputs inputs) {
    if (text.equals("columns")) {
      builder.groupColumns();
    } else {
      builder.groups(
          Options.toInts(Options.wholeNumbers("groups", "", 0).check(numbers(text, inputs))));
    }
  }

  /** Reads numbers with commas between, or else a file of them. */
  private static double[] numbers(String text, Inputs inputs) {
    List<String> listed =
        Stream.of(text.split(",", -1)).map(String::strip).map(Labels::canonical).toList();
    Require.that(
        !text.contains(",") || !listed.contains("") || Files.exists(Path.of(text)),
        "'%s' is neither a list of numbers nor a file",
        text);
    double[] numbers =
        listed.contains("")
            ? inputs.numbers(Path.of(text))
            : listed.stream().mapToDouble(Double::parseDouble).toArray();
    Require.that(numbers.length > 0, "%s lists no numbers", text);
    return numbers;
  }

  /** Provides {@code lasso}. */
  public static final class OfLasso extends PenalisedProvider {
    public OfLasso() {
      super(
          "lasso",
          "Lasso, elastic net and group lasso, with linear constraints",
          RegressionModel::fromDocument,
          ALPHA);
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
          LogisticModel::fromDocument,
          ALPHA);
    }

    @Override
    Trainer<?> trainer(Arguments arguments, Inputs inputs) {
      return configured(Logistic.builder(), arguments, inputs).build();
    }
  }

  /** Provides {@code quantile}. */
  public static final class OfQuantile extends PenalisedProvider {
    public OfQuantile() {
      super(
          "quantile",
          "Quantile regression with the penalties and constraints of lasso",
          model ->
              model.has("quantiles")
                  ? QuantilesModel.fromDocument(model)
                  : RegressionModel.fromDocument(model),
          Options.ALPHA.orElse(0.0),
          Options.QUANTILE,
          Options.QUANTILES);
    }

    @Override
    Quantile trainer(Arguments arguments, Inputs inputs) {
      return configured(Quantile.builder(), arguments, inputs)
          .quantile(arguments.get(Options.QUANTILE))
          .build();
    }

    @Override
    public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
      double[] quantiles = arguments.find(Options.QUANTILES).orElse(null);
      if (quantiles == null) {
        return super.formulate(arguments, inputs);
      }
      Require.that(
          arguments.find(Options.QUANTILE).equals(Options.QUANTILE.defaultValue()),
          "give --quantile or --quantiles, not both");
      return trainer(arguments, inputs).formulateAll(data(arguments, inputs), quantiles);
    }

    @Override
    public Family<?> family(Arguments arguments, Inputs inputs) {
      Require.that(
          arguments.find(Options.QUANTILES).isEmpty(),
          "a tuning is for one --quantile, so it takes no --quantiles");
      return super.family(arguments, inputs);
    }
  }

  /** Provides {@code glm}. */
  public static final class OfGlm extends PenalisedProvider {
    public OfGlm() {
      super(
          "glm",
          "Any loss with any penalty and constraints: Poisson, multinomial, a plugin's",
          GlmModel::fromDocument,
          ALPHA,
          LOSS,
          PENALTY);
    }

    @Override
    Trainer<?> trainer(Arguments arguments, Inputs inputs) {
      Glm.Builder glm = configured(Glm.builder(), arguments, inputs);
      arguments.find(PENALTY).ifPresent(glm::penalty);
      return glm.loss(arguments.get(LOSS)).plugins(inputs.plugins()).build();
    }
  }
}
