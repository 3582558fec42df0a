package io.smartcd.problems.internal.linear;

import io.smartcd.api.data.Dataset;
import io.smartcd.problems.internal.model.Classes;
import io.smartcd.problems.internal.model.LinearClassifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Finds proofs that an unpenalised logistic loss has no minimiser: a feasible direction along which
 * no margin y_i (a_i·w + b) falls and some rise. It tries the fitted model and each single feature.
 */
public record Separation(Dataset data, Classes classes, FitOptions options) {
  private static final String CONSEQUENCE =
      ", so with alpha = 0 there is no finite minimiser and the coefficients' size is arbitrary;"
          + " use a positive alpha";

  /** Returns a sentence for each separable class. */
  public List<String> warnings(LinearClassifier model) {
    List<String> warnings = new ArrayList<>();
    boolean binary = classes.problems() == 1;
    for (int k = 0; k < classes.problems(); k++) {
      String label = classes.labels().get(binary ? 1 : k);
      String sides = binary ? "the two classes" : "class '" + label + "' and the rest";
      double[] signs = classes.signs(k);
      double[] scores = model.scores(data, label);
      if (mayGrow() && IntStream.range(0, signs.length).allMatch(i -> signs[i] * scores[i] > 0)) {
        warnings.add(sides + " are separable" + CONSEQUENCE);
      } else {
        separatingFeature(signs)
            .ifPresent(
                j -> warnings.add(sides + " are partly separable by " + name(j) + CONSEQUENCE));
      }
    }
    return List.copyOf(warnings);
  }

  /** Returns a sentence if a multinomial model has every row in its own class. */
  public List<String> jointWarnings(LinearClassifier model) {
    boolean separable = mayGrow() && model.predict(data).metrics().getOrDefault("error", 1.0) == 0;
    return separable ? List.of("the classes are separable" + CONSEQUENCE) : List.of();
  }

  /** Returns whether t w is feasible for every feasible w and t ≥ 1. */
  private boolean mayGrow() {
    return options.sum().orElse(0) == 0
        && options.constraints().stream()
            .allMatch(
                rows ->
                    Arrays.stream(rows.lower()).filter(Double::isFinite).allMatch(l -> l >= 0)
                        && Arrays.stream(rows.upper())
                            .filter(Double::isFinite)
                            .allMatch(u -> u <= 0));
  }

  /** Returns a feature whose nonzero y_i a_ij all have one sign, which its coefficient may take. */
  private OptionalInt separatingFeature(double[] signs) {
    if (options.isConstrained()) {
      return OptionalInt.empty();
    }
    BitSet raises = new BitSet();
    BitSet lowers = new BitSet();
    data.features().forEachNonzero((i, j, a) -> (signs[i] * a > 0 ? raises : lowers).set(j));
    return IntStream.range(0, data.columns().count())
        .filter(
            j ->
                raises.get(j) != lowers.get(j)
                    && (raises.get(j) || !options.penalty().nonnegative()))
        .findFirst();
  }

  private String name(int feature) {
    List<String> names = data.columns().names();
    return "feature " + (names.isEmpty() ? Integer.toString(feature + 1) : names.get(feature));
  }
}
