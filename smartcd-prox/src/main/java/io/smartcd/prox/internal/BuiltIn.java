package io.smartcd.prox.internal;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.LossProvider;
import io.smartcd.api.plugin.OperatorProvider;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Provider;
import java.util.List;
import java.util.function.Function;

/**
 * What every built-in provider has: a name, a description, parameters and a factory.
 *
 * @param <T> what it creates
 */
public abstract class BuiltIn<T> implements Provider {
  /** The factor that most functions take. */
  public static final Parameter<Double> WEIGHT =
      Parameter.nonnegative("weight", "factor on the whole function").orElse(1.0);

  private final String name;
  private final String description;
  private final Function<Arguments, T> factory;
  private final List<Parameter<?>> parameters;

  private BuiltIn(
      String name, String description, Function<Arguments, T> factory, Parameter<?>[] parameters) {
    this.name = name;
    this.description = description;
    this.factory = factory;
    this.parameters = List.of(parameters);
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
  public final List<Parameter<?>> parameters() {
    return parameters;
  }

  /** Returns the function for these arguments. */
  public T create(Arguments arguments) {
    return factory.apply(arguments);
  }

  /** The provider of a function with a prox. */
  public abstract static class Operator extends BuiltIn<ProxFunction> implements OperatorProvider {
    /** Takes everything that the provider returns. */
    protected Operator(
        String name,
        String description,
        Function<Arguments, ProxFunction> factory,
        Parameter<?>... parameters) {
      super(name, description, factory, parameters);
    }
  }

  /** The provider of a loss. */
  public abstract static class Smooth extends BuiltIn<Loss> implements LossProvider {
    /** Takes everything that the provider returns. */
    protected Smooth(
        String name,
        String description,
        Function<Arguments, Loss> factory,
        Parameter<?>... parameters) {
      super(name, description, factory, parameters);
    }
  }
}
