package io.smartcd.problems.internal.custom;

import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.ProblemProvider;

/** Provides {@code custom}. */
public final class CustomProvider implements ProblemProvider {
  @Override
  public String name() {
    return "custom";
  }

  @Override
  public String description() {
    return "Any f(x) + g(x) + h(Ax), from a JSON file that names losses and operators";
  }

  @Override
  public Input input() {
    return Input.DOCUMENT;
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
