package io.smartcd.problems.internal.provider;

import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.problems.internal.custom.CustomFormulation;
import java.util.List;

/** Provides {@code custom}. */
public final class CustomProvider extends BuiltInProblem {
  public CustomProvider() {
    super(
        "custom",
        "Any f(x) + g(x) + h(Ax), from a JSON file that names losses and operators",
        Input.DOCUMENT,
        List.of());
  }

  @Override
  public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
    Document document = inputs.document();
    try {
      return new CustomFormulation(document, inputs);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(inputs.name() + ": " + e.getMessage(), e);
    }
  }
}
