package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.Settings;
import io.smartcd.core.internal.cd.PathCache;
import io.smartcd.core.internal.cd.Sweeps;
import io.smartcd.core.internal.certificate.FreeColumnBasis;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * The default solver: {@link Sweeps} where it applies, then {@link RestartedSmartCd} if need be.
 */
public final class TunedSolver implements Solver {
  private final Settings settings;
  private final @Nullable PathCache memory;

  /** Returns a solver that keeps nothing between solves. */
  public TunedSolver(Settings settings) {
    this(settings, null);
  }

  private TunedSolver(Settings settings, @Nullable PathCache memory) {
    this.settings = settings;
    this.memory = memory;
  }

  @Override
  public Result solve(Problem problem, SolveOptions options) {
    try (Team team = new Team(options.threads())) {
      return solve(new Monitor(problem, options, this, team), options);
    }
  }

  private Result solve(Monitor monitor, SolveOptions options) {
    Point first = monitor.start();
    double work = 0;
    // A solve that begins past its limit, as many do after an interrupt, owes only a certificate.
    if (settings.areDefaults() && !monitor.isDone()) {
      solveLeastSquares(monitor);
      work =
          monitor.isCertified()
              ? 0
              : Sweeps.attempt(monitor, memory == null ? new PathCache() : memory, options);
    }
    if (monitor.isCertified()) {
      return monitor.result();
    }
    if (monitor.isDone()) {
      // Sweeps that were cut short can end worse than a good start.
      if (options.warmStart().isPresent() && !first.equals(monitor.start())) {
        monitor.certify(first);
      }
      monitor.certify(monitor.start());
      return monitor.result();
    }
    return new RestartedSmartCd(monitor, settings, options.seed(), work).run();
  }

  @Override
  public Solver forPath() {
    return new TunedSolver(settings, new PathCache());
  }

  /** The certificate of least squares needs an orthonormal basis, which also gives the answer. */
  private static void solveLeastSquares(Monitor monitor) {
    CompiledProblem template = monitor.template();
    FreeColumnBasis span =
        FreeColumnBasis.isLeastSquares(template) && monitor.spendEpoch()
            ? FreeColumnBasis.of(template)
            : null;
    double[] x = span == null ? null : span.improved(monitor.start().x());
    if (x != null && Vectors.isFinite(x)) {
      monitor.startAt(Point.of(x));
      monitor.certify(monitor.start());
    }
  }
}
