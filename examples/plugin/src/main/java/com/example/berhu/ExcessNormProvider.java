package com.example.berhu;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.OperatorProvider;
import io.smartcd.api.plugin.Parameter;
import java.util.List;

/** Gives {@link ExcessNorm} its name and parameter. */
public final class ExcessNormProvider implements OperatorProvider {
  private static final Parameter<Double> WEIGHT =
      Parameter.nonnegative("weight", "cost of a unit of excess").orElse(1.0);

  @Override
  public String name() {
    return "excess-norm";
  }

  @Override
  public String description() {
    return "The l2 norm of the positive part";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(WEIGHT);
  }

  @Override
  public ProxFunction create(Arguments arguments) {
    return new ExcessNorm(arguments.get(WEIGHT));
  }
}
