package io.smartcd.problems.internal.provider;

import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.ProblemProvider;
import java.util.List;

/** A problem's name, description and parameters. */
abstract class Described implements ProblemProvider {
  private final String name;
  private final String description;
  private final Input input;
  private final List<Parameter<?>> parameters;

  Described(String name, String description, Input input, List<Parameter<?>> parameters) {
    this.name = name;
    this.description = description;
    this.input = input;
    this.parameters = parameters;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final Input input() {
    return input;
  }

  @Override
  public final List<Parameter<?>> parameters() {
    return parameters;
  }
}
