package io.smartcd.problems.internal.option;

import io.smartcd.api.plugin.Parameter;
import java.util.Arrays;

/** The parameters that the problems' providers and builders share. */
public final class Options {
  public static final Parameter<Double> ALPHA =
      Parameter.nonnegative("alpha", "weight of the penalty");
  public static final Parameter<Double> LAMBDA =
      Parameter.nonnegative("lambda", "weight of the penalty").orElse(1.0);

  public static final Parameter<Boolean> ISOTROPIC =
      Parameter.flag("isotropic", "sum the Euclidean norm of each cell's differences");

  public static final Parameter<Double> L1_RATIO =
      Parameter.fraction("l1-ratio", "share of the penalty that is l1");
  public static final Parameter<Double> SUM_TO =
      Parameter.number("sum-to", "make the coefficients sum to this").optional();
  public static final Parameter<Double> EPSILON =
      Parameter.nonnegative("epsilon", "error that costs nothing").orElse(0.1);
  public static final Parameter<Double> QUANTILE =
      Parameter.number("quantile", "quantile to estimate")
          .must(q -> q > 0 && q < 1, "between 0 and 1")
          .orElse(0.5);
  public static final Parameter<double[]> QUANTILES =
      Parameter.numbers("quantiles", "several quantiles to estimate, in place of --quantile")
          .must(
              list ->
                  list.length > 0
                      && Arrays.stream(list).filter(q -> q > 0 && q < 1).distinct().count()
                          == list.length,
              "different numbers between 0 and 1")
          .optional();
  public static final Parameter<Integer> ORDER =
      Parameter.integer("order", "degree of the pieces: 0 for steps, 1 for lines")
          .must(k -> k >= 0 && k <= 5, "from 0 to 5")
          .orElse(1);

  public static final Parameter<Double> C =
      Parameter.positive("C", "cost of a unit of loss").orElse(1.0);
  public static final Parameter<Boolean> NO_INTERCEPT =
      Parameter.flag("no-intercept", "fit without the intercept");
  public static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag(
          "standardize", "fit on features of variance 1, centred if there is an intercept");

  public static final Parameter<String> OFFSET_COLUMN =
      Parameter.text("offset-column", "a table's column that is added to each score").optional();
  public static final Parameter<String> EXPOSURE_COLUMN =
      Parameter.text("exposure-column", "a table's column whose logarithm is the offset")
          .optional();

  private Options() {}

  /** Returns a parameter that takes whole numbers of at least a limit. */
  public static Parameter<double[]> wholeNumbers(String name, String description, int least) {
    return Parameter.numbers(name, description)
        .must(
            values -> Arrays.stream(values).allMatch(v -> v == (int) v && v >= least),
            "whole numbers from " + least + " up")
        .optional();
  }

  public static int[] toInts(double[] values) {
    return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }
}
