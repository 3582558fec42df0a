package io.smartcd.core.internal.portfolio;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.core.internal.engine.quantile.PortnoyKoenker;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The default solver along a path, with {@link PortnoyKoenker} for quantile regressions. */
final class QuantilePortfolio implements Solver, LinearModel.PathSolver, QuantileModel.Solver {
  private static final Logger LOG = LoggerFactory.getLogger(QuantilePortfolio.class);

  private final Solver others;
  private final boolean alone;

  /** Takes whether the engine is forced to run alone. */
  QuantilePortfolio(Solver others, boolean alone) {
    this.others = others;
    this.alone = alone;
  }

  @Override
  public boolean takes(QuantileModel model) {
    Optional<String> refusal = PortnoyKoenker.declines(model);
    Require.that(
        !alone || refusal.isEmpty(),
        "the engine %s cannot take this problem: %s",
        PortnoyKoenker.NAME,
        refusal.orElse(""));
    refusal.ifPresent(reason -> LOG.debug("{} declines: {}", PortnoyKoenker.NAME, reason));
    return refusal.isEmpty();
  }

  @Override
  public Result solve(
      QuantileModel model, SolveOptions options, Function<SolveOptions, Result> rest) {
    LOG.debug("{} runs from epoch 0", PortnoyKoenker.NAME);
    Result first = PortnoyKoenker.solve(model, options);
    return alone || first.status() != Status.NUMERICAL_ERROR
        ? first
        : Handover.after(PortnoyKoenker.NAME, first, options, rest);
  }

  @Override
  public Result solve(
      LinearModel model, double strength, Supplier<Problem> problem, SolveOptions options) {
    return others instanceof LinearModel.PathSolver path
        ? path.solve(model, strength, problem, options)
        : others.solve(problem.get(), options);
  }

  @Override
  public Result solve(Problem problem, SolveOptions options) {
    return others.solve(problem, options);
  }

  @Override
  public Solver forPath() {
    return others.forPath();
  }
}
