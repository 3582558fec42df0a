package io.smartcd.problems.internal.provider;

import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.internal.linear.ClassWeights;
import io.smartcd.problems.internal.option.Options;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** Provides {@code svm}. */
public final class SvmProvider extends TrainerProvider {
  private static final Parameter<String> CLASS_WEIGHT =
      Parameter.text("class-weight", "'balanced', or LABEL=WEIGHT pairs with commas between")
          .optional();

  /** The file of row weights. */
  public static final Parameter<Path> WEIGHTS =
      Parameter.file("weights", "file with the weight of each row, one a line").optional();

  /** For ServiceLoader. */
  public SvmProvider() {
    super(
        "svm",
        "Linear support vector machine with an unpenalised bias",
        Input.DATASET,
        SvmModel::fromDocument,
        Options.C,
        CLASS_WEIGHT,
        WEIGHTS);
  }

  @Override
  Trainer<?> trainer(Arguments arguments, Inputs inputs) {
    Svm.Builder svm =
        Svm.builder()
            .c(arguments.get(Options.C))
            .intercept(!arguments.get(Options.NO_INTERCEPT))
            .standardize(arguments.get(Options.STANDARDIZE));
    if (isBalanced(arguments)) {
      svm.balancedClassWeights();
    } else {
      svm.classWeights(pairs(arguments));
    }
    arguments.find(WEIGHTS).ifPresent(file -> svm.rowWeights(inputs.numbers(file)));
    return svm.build();
  }

  /** Returns the class weights that some arguments ask for. */
  public static ClassWeights classWeights(Arguments arguments) {
    return isBalanced(arguments) ? ClassWeights.balanced() : ClassWeights.of(pairs(arguments));
  }

  private static boolean isBalanced(Arguments arguments) {
    return arguments.find(CLASS_WEIGHT).filter("balanced"::equals).isPresent();
  }

  private static Map<String, Double> pairs(Arguments arguments) {
    return arguments.find(CLASS_WEIGHT).map(SvmProvider::pairs).orElse(Map.of());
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
