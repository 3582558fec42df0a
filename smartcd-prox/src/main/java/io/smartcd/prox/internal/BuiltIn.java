package io.smartcd.prox.internal;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.spi.NamedProvider;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.LossProvider;
import io.smartcd.api.plugin.OperatorProvider;
import io.smartcd.api.plugin.Parameter;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * What every built-in provider has: a name, a description, parameters and a factory.
 *
 * @param <T> what it creates
 */
public abstract class BuiltIn<T> extends NamedProvider {
  /** The factor that most functions take. */
  public static final Parameter<Double> WEIGHT =
      Parameter.nonnegative("weight", "factor on the whole function").orElse(1.0);

  /** The factor of a function that would change its domain at 0. */
  public static final Parameter<Double> POSITIVE_WEIGHT =
      Parameter.positive("weight", "factor on the whole function").orElse(1.0);

  /** What a residual is measured from. */
  public static final Parameter<Double> TARGET =
      Parameter.number("target", "value to fit").orElse(0.0);

  /** A count or an amount, whose mean is modelled as e^r. */
  public static final Parameter<Double> NONNEGATIVE_TARGET =
      Parameter.nonnegative("target", "value to fit by exp(r)").orElse(1.0);

  /** A class. */
  public static final Parameter<Double> LABEL =
      Parameter.number("label", "class, -1 or 1")
          .must(y -> Math.abs(y) == 1, "-1 or 1")
          .orElse(1.0);

  /** The quantile that a loss estimates. */
  public static final Parameter<Double> QUANTILE =
      Parameter.fraction("quantile", "quantile to estimate").orElse(0.5);

  /** The mix of two penalties. */
  public static final Parameter<Double> L1_RATIO =
      Parameter.fraction("l1-ratio", "share of the l1 part").orElse(0.5);

  /** The size of a ball. */
  public static final Parameter<Double> RADIUS =
      Parameter.nonnegative("radius", "radius of the ball").orElse(1.0);

  /** The lengths of consecutive groups. */
  public static final Parameter<double[]> GROUPS =
      Parameter.numbers("groups", "length of each group, in order")
          .must(
              sizes -> Arrays.stream(sizes).allMatch(size -> size >= 1 && size == (int) size),
              "whole numbers from 1 up");

  private final Function<Arguments, T> factory;

  private BuiltIn(
      String name, String description, Function<Arguments, T> factory, Parameter<?>[] parameters) {
    super(name, description, List.of(parameters));
    this.factory = factory;
  }

  /** Returns the sum of a function over consecutive groups of these lengths. */
  public static SeparableSum onGroups(VectorFunction function, double[] lengths) {
    SeparableSum.Builder sum = SeparableSum.builder();
    for (double length : GROUPS.check(lengths)) {
      sum.add(function, (int) length);
    }
    return sum.build();
  }

  /** Fails unless a parameter was given for as many entries as its function is applied to. */
  public static void requireLength(String parameter, int given, int applied) {
    if (given != applied) {
      throw new InvalidInputException(
          "'" + parameter + "' is for " + given + " entries, not " + applied);
    }
  }

  /** Returns the function for these arguments. */
  public T create(Arguments arguments) {
    return factory.apply(arguments);
  }

  /** The provider of a function with a prox. */
  public abstract static class Operator extends BuiltIn<ProxFunction> implements OperatorProvider {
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
    protected Smooth(
        String name,
        String description,
        Function<Arguments, Loss> factory,
        Parameter<?>... parameters) {
      super(name, description, factory, parameters);
    }
  }
}
