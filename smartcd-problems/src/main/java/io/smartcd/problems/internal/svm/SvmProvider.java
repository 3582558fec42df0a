package io.smartcd.problems.internal.svm;

import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Provides {@code svm}. */
public final class SvmProvider implements ProblemProvider {
  private static final Parameter<Double> C =
      Parameter.positive("C", "cost of a unit of margin violation").orElse(1.0);
  private static final Parameter<String> CLASS_WEIGHT =
      Parameter.text("class-weight", "'balanced', or LABEL=WEIGHT pairs with commas between")
          .optional();
  private static final Parameter<Path> WEIGHTS =
      Parameter.file("weights", "file with the weight of each row, one a line").optional();
  private static final Parameter<Boolean> NO_INTERCEPT =
      Parameter.flag("no-intercept", "fit without the intercept");
  private static final Parameter<Boolean> STANDARDIZE =
      Parameter.flag("standardize", "fit on features of mean 0 and variance 1");

  @Override
  public String name() {
    return "svm";
  }

  @Override
  public String description() {
    return "Linear support vector machine with an unpenalised bias";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(C, CLASS_WEIGHT, WEIGHTS, NO_INTERCEPT, STANDARDIZE);
  }

  @Override
  public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
    Svm.Builder svm =
        Svm.builder()
            .c(arguments.get(C))
            .intercept(!arguments.get(NO_INTERCEPT))
            .standardize(arguments.get(STANDARDIZE));
    arguments.find(CLASS_WEIGHT).ifPresent(text -> setClassWeights(svm, text));
    arguments.find(WEIGHTS).ifPresent(file -> svm.rowWeights(inputs.numbers(file)));
    return svm.build().formulate(inputs.dataset());
  }

  @Override
  public Optional<Predictor> predictor(Document model) {
    return Optional.of(SvmModel.fromDocument(model));
  }

  private static void setClassWeights(Svm.Builder svm, String text) {
    if (text.equals("balanced")) {
      svm.balancedClassWeights();
      return;
    }
    Map<String, Double> weights = new HashMap<>();
    for (String pair : text.split(",", -1)) {
      int split = Math.max(pair.lastIndexOf('='), pair.lastIndexOf(':'));
      String label = pair.substring(0, Math.max(split, 0)).strip();
      String remedy =
          "'class-weight' takes 'balanced' or pairs such as 1=5,-1=1, not '" + pair + "'";
      Require.that(!label.isEmpty(), "%s", remedy);
      try {
        double weight = new BigDecimal(pair.substring(split + 1).strip()).doubleValue();
        Require.that(weights.put(label, weight) == null, "class %s has two weights", label);
      } catch (NumberFormatException e) {
        throw new InvalidInputException(remedy, e);
      }
    }
    svm.classWeights(weights);
  }
}
