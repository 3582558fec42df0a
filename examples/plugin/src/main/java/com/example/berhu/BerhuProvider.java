package com.example.berhu;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.OperatorProvider;
import io.smartcd.api.plugin.Parameter;
import java.util.List;

/** Gives {@link Berhu} its name and parameters. */
public final class BerhuProvider implements OperatorProvider {
  private static final Parameter<Double> WEIGHT =
      Parameter.nonnegative("weight", "slope near 0").orElse(1.0);
  private static final Parameter<Double> THRESHOLD =
      Parameter.positive("threshold", "where the quadratic part starts").orElse(1.0);

  @Override
  public String name() {
    return "berhu";
  }

  @Override
  public String description() {
    return "Reverse Huber: l1 for small entries, ridge for large ones";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(WEIGHT, THRESHOLD);
  }

  @Override
  public ProxFunction create(Arguments arguments) {
    return new Berhu(arguments.get(WEIGHT), arguments.get(THRESHOLD));
  }
}
