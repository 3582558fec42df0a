package io.smartcd.api.plugin;

import io.smartcd.api.Solver;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.check.Origins;
import java.util.Map;
import java.util.ServiceLoader;

/** Finds providers on the class path and the module path alike. Each lookup searches afresh. */
public final class Plugins {
  /** The name of the solver that is used when none is chosen. */
  public static final String DEFAULT_SOLVER = "smart-cd";

  private final ClassLoader loader;

  private Plugins(ClassLoader loader) {
    this.loader = loader;
  }

  /** Returns the plugins that the thread's context class loader can see. */
  public static Plugins load() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return load(context == null ? Plugins.class.getClassLoader() : context);
  }

  /** Returns the plugins that a class loader can see. */
  public static Plugins load(ClassLoader loader) {
    return new Plugins(loader);
  }

  /** Returns the path of the jar or folder that holds a provider. */
  public static String origin(Provider provider) {
    return Origins.of(provider.getClass());
  }

  /** Returns the smooth losses. */
  public Catalog<LossProvider> losses() {
    return new Catalog<>("loss", ServiceLoader.load(LossProvider.class, loader));
  }

  /** Returns the functions that serve as g and h. */
  public Catalog<OperatorProvider> operators() {
    return new Catalog<>("operator", ServiceLoader.load(OperatorProvider.class, loader));
  }

  /** Returns the kinds of problem. */
  public Catalog<ProblemProvider> problems() {
    return new Catalog<>("problem", ServiceLoader.load(ProblemProvider.class, loader));
  }

  /** Returns the solvers. */
  public Catalog<SolverProvider> solvers() {
    return new Catalog<>("solver", ServiceLoader.load(SolverProvider.class, loader));
  }

  /** Returns the formats of tables, beside those that smartcd-io reads by itself. */
  public Catalog<FormatProvider> formats() {
    return new Catalog<>("format", ServiceLoader.load(FormatProvider.class, loader));
  }

  /**
   * Creates an operator by name. A parameter that takes a number may be given an array instead, one
   * value for each entry, if the operator is a {@link ScalarFunction}.
   *
   * @throws io.smartcd.api.InvalidInputException for an unknown name or a bad argument
   * @throws PluginException if the provider fails
   */
  public ProxFunction operator(String name, Map<String, ?> arguments) {
    OperatorProvider provider = operators().get(name);
    Entrywise entries = new Entrywise(provider, arguments);
    if (entries.isUniform()) {
      return entries.create(0, provider::create);
    }
    return SeparableSum.ofEntries(
        entries.count(), i -> entries.create(i, provider::create, ScalarFunction.class));
  }

  /** Creates a loss by name, in the same way as {@link #operator}. */
  public Loss loss(String name, Map<String, ?> arguments) {
    LossProvider provider = losses().get(name);
    Entrywise entries = new Entrywise(provider, arguments);
    if (entries.isUniform()) {
      return entries.create(0, provider::create);
    }
    return LossSum.ofRows(
        entries.count(), i -> entries.create(i, provider::create, ScalarLoss.class));
  }

  /** Returns the default solver, which smartcd-core provides. */
  public Solver defaultSolver() {
    Catalog<SolverProvider> solvers = solvers();
    if (solvers.all().isEmpty() && solvers.faults().isEmpty()) {
      throw new PluginException("no solver was found; add io.smartcd:smartcd-core", null);
    }
    SolverProvider provider = solvers.get(DEFAULT_SOLVER);
    return provider.create(Arguments.of(provider, Map.of()));
  }
}
