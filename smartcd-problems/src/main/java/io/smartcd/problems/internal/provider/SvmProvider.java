package io.smartcd.problems.internal.provider;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.problems.internal.option.WeightOptions;

/** Provides {@code svm}. */
public final class SvmProvider extends TrainerProvider {

  public SvmProvider() {
    super(
        "svm",
        "Linear support vector machine with an unpenalised bias",
        Input.DATASET,
        SvmModel::fromDocument,
        Options.C,
        WeightOptions.CLASS_WEIGHT,
        WeightOptions.WEIGHTS,
        WeightOptions.WEIGHT_COLUMN);
  }

  @Override
  Trainer<?> trainer(Arguments arguments, Inputs inputs) {
    Svm.Builder svm =
        Svm.builder()
            .c(arguments.get(Options.C))
            .intercept(!arguments.get(Options.NO_INTERCEPT))
            .standardize(arguments.get(Options.STANDARDIZE));
    if (WeightOptions.isBalanced(arguments)) {
      svm.balancedClassWeights();
    } else {
      svm.classWeights(WeightOptions.pairs(arguments));
    }
    arguments.find(WeightOptions.WEIGHTS).ifPresent(file -> svm.rowWeights(inputs.numbers(file)));
    arguments.find(WeightOptions.WEIGHT_COLUMN).ifPresent(svm::weightColumn);
    return svm.build();
  }
}
