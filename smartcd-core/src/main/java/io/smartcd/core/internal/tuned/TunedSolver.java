package io.smartcd.core.internal.tuned;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.core.internal.Settings;
import io.smartcd.core.internal.certificate.FreeSpan;
import io.smartcd.core.internal.kernel.Team;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.sweep.Memory;
import io.smartcd.core.internal.sweep.Sweeps;
import org.jspecify.annotations.Nullable;

/** The default solver: {@link Sweeps} where it applies, then {@link TunedSolve} if need be. */
public final class TunedSolver implements Solver {
  private final Settings settings;
  private final @Nullable Memory memory;

  /** Returns a solver that keeps nothing between solves. */
  public TunedSolver(Settings settings) {
    this(settings, null);
  }

  private TunedSolver(Settings settings, @Nullable Memory memory) {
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
              : Sweeps.attempt(monitor, memory == null ? new Memory() : memory, options);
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
    return new TunedSolve(monitor, settings, options.seed(), work).run();
  }

  @Override
  public Solver forPath() {
    return new TunedSolver(settings, new Memory());
  }

  /** The certificate of least squares needs an orthonormal basis, which also gives the answer. */
  private static void solveLeastSquares(Monitor monitor) {
    Template template = monitor.template();
    FreeSpan span =
        FreeSpan.isLeastSquares(template) && monitor.spendEpoch() ? FreeSpan.of(template) : null;
    double[] x = span == null ? null : span.improved(monitor.start().x());
    if (x != null && Vectors.isFinite(x)) {
      monitor.startAt(Point.of(x));
      monitor.certify(monitor.start());
    }
  }
}
