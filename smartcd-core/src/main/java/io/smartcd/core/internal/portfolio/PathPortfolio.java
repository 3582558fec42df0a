package io.smartcd.core.internal.portfolio;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.core.internal.certificate.LinearCertifier;
import io.smartcd.core.internal.engine.activeset.ActiveSetNewton;
import io.smartcd.core.internal.engine.activeset.ModelRun;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The default solver along one thread's path. A linear model goes to {@link ActiveSetNewton}, and
 * whatever that declines or does not settle goes on to the other engines.
 */
final class PathPortfolio implements Solver, LinearModel.PathSolver {
  private static final Logger LOG = LoggerFactory.getLogger(PathPortfolio.class);
  // A model is left to the other engines once this many of its strengths in a row have been.
  private static final int MOST_HANDOVERS = 3;

  private final Solver others;
  private final boolean alone;
  private @Nullable LinearModel model;
  private @Nullable ActiveSetNewton engine;
  private int handovers;

  /** Takes whether the engine is forced to run alone. */
  PathPortfolio(Solver others, boolean alone) {
    this.others = others;
    this.alone = alone;
  }

  @Override
  public Result solve(Problem problem, SolveOptions options) {
    return others.solve(problem, options);
  }

  @Override
  public Solver forPath() {
    return others.forPath();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A path poses one model throughout.
  public Result solve(
      LinearModel given, double strength, Supplier<Problem> problem, SolveOptions options) {
    Point start = options.warmStart().orElse(null);
    handovers = given == model ? handovers : 0;
    ActiveSetNewton current =
        given == model
                && LinearCertifier.isOrdinary(strength)
                && start != null
                && engine != null
                && engine.endedAt(start)
            ? engine
            : null;
    model = given;
    engine = null;
    ModelRun run = new ModelRun(options);
    // A start with no step to follow needs the general certificate, which repairs its dual point.
    if (current == null && options.maxEpochs() > 0) {
      current = newEngine(given, strength, start);
    }
    if (current == null) {
      return others.solve(problem.get(), options);
    }
    LOG.debug("{} runs from epoch 0", ActiveSetNewton.NAME);

    current.solve(strength, start, run);
    if (run.isSettled()) {
      engine = strength > 0 ? current : null;
      handovers = 0;
      return run.result();
    }
    handovers++;
    return run.isStopped() || alone
        ? run.result()
        : Handover.after(
            ActiveSetNewton.NAME, run.result(), options, rest -> others.solve(problem.get(), rest));
  }

  private @Nullable ActiveSetNewton newEngine(
      LinearModel given, double strength, @Nullable Point start) {
    Optional<String> refusal = ActiveSetNewton.declines(given, strength);
    Require.that(
        !alone || refusal.isEmpty(),
        "the engine %s cannot take this problem: %s",
        ActiveSetNewton.NAME,
        refusal.orElse(""));
    refusal.ifPresent(reason -> LOG.debug("{} declines: {}", ActiveSetNewton.NAME, reason));
    int variables = (given.order().length + (given.intercept() ? 1 : 0)) * given.outputs();
    // The other engines say what is wrong with a start that does not fit.
    boolean fits =
        start == null
            || (start.x().length == variables
                && start.y().length <= (given.sum().isPresent() ? 1 : 0));
    if (refusal.isPresent() || !fits || (!alone && handovers >= MOST_HANDOVERS)) {
      return null;
    }
    ActiveSetNewton fresh = new ActiveSetNewton(given, strength == 0);
    return fresh.hasOrdinaryNorms() ? fresh : null;
  }
}
