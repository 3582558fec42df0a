package io.smartcd.problems.internal.option;

import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.internal.model.ClassWeights;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The parameters that weigh rows and classes. */
public final class WeightOptions {
  public static final Parameter<String> CLASS_WEIGHT =
      Parameter.text("class-weight", "'balanced', or LABEL=WEIGHT pairs with commas between")
          .optional();

  /** The file of row weights. */
  public static final Parameter<Path> WEIGHTS =
      Parameter.file("weights", "file with the weight of each row, one a line").optional();

  public static final Parameter<String> WEIGHT_COLUMN =
      Parameter.text("weight-column", "a table's column of row weights").optional();

  private WeightOptions() {}

  /** Returns the class weights that some arguments ask for. */
  public static ClassWeights classWeights(Arguments arguments) {
    return isBalanced(arguments) ? ClassWeights.balanced() : ClassWeights.of(pairs(arguments));
  }

  public static boolean isBalanced(Arguments arguments) {
    return arguments.find(CLASS_WEIGHT).filter("balanced"::equals).isPresent();
  }

  public static Map<String, Double> pairs(Arguments arguments) {
    return arguments.find(CLASS_WEIGHT).map(WeightOptions::pairs).orElse(Map.of());
  }

  private static Map<String, Double> pairs(String text) {
    Map<String, Double> weights = new HashMap<>();
    for (String pair : text.split(",", -1)) {
      int split = Math.max(pair.lastIndexOf('='), pair.lastIndexOf(':'));
      String label = pair.substring(0, Math.max(split, 0)).strip();
      String weight = Labels.canonical(pair.substring(split + 1).strip());
      Require.that(
          !label.isEmpty() && !weight.isEmpty(),
          "'class-weight' takes 'balanced' or pairs such as 1=5,-1=1, not '%s'",
          pair);
      Require.that(
          weights.put(label, Double.valueOf(weight)) == null, "class %s has two weights", label);
    }
    return weights;
  }
}
