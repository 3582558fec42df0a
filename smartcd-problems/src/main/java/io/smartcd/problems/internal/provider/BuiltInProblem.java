package io.smartcd.problems.internal.provider;

import io.smartcd.api.internal.spi.NamedProvider;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.ProblemProvider;
import java.util.List;

/** A provider that also says what its input is. */
abstract class BuiltInProblem extends NamedProvider implements ProblemProvider {
  private final Input input;

  BuiltInProblem(String name, String description, Input input, List<Parameter<?>> parameters) {
    super(name, description, parameters);
    this.input = input;
  }

  @Override
  public final Input input() {
    return input;
  }
}
