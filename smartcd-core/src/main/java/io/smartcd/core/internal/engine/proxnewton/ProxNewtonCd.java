package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.core.internal.cd.GapWatch;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * Proximal Newton with coordinate descent on a working set, as in glmnet (Friedman, Hastie and
 * Tibshirani, 2010) and skglm. It solves min Σ φ_i((Mx)_i) + c·x + g(x), perhaps with a·x = b.
 *
 * <p>A round checks the KKT conditions of every variable and chooses a working set. On that it
 * minimises ∇·d + d'M'WMd / 2 + g(x + d), with W = diag φ″, and then searches the line. For a
 * quadratic loss this is plain coordinate descent. The equality gets an augmented Lagrangian.
 */
public final class ProxNewtonCd implements Engine {
  public static final String NAME = "prox-newton-cd";

  // These were chosen on the sets of the benchmarks.
  // A round cuts the squared KKT error to this share, and further while it has cost under an epoch.
  private static final double ROUND_FALL = 0.01;
  private static final double LEAST_ROUND = 1;
  // In case its set is wrong, a round ends after this many epochs, or this share of all the work.
  private static final double LONGEST_ROUND = 6;
  private static final double LONGEST_SHARE = 0.3;
  // A round at least halves the KKT error. A set that grew by under this factor is stable.
  private static final double LEAST_FALL = 0.5;
  private static final double STABLE = 1.02;
  // A new Newton model costs a line search, so each gets at least this many sweeps.
  private static final int LEAST_NEWTON_SWEEPS = 8;
  // SMART-CD is far slower on a loss that is not quadratic, and so is put off for longer.
  private static final double PATIENCE = 60;
  private static final double PATIENCE_IF_CURVED = 400;

  private final Supplier<SingleLossWorkspace> shared;
  private final PathCache cache;

  /** Takes the solve's workspace, and what earlier solves on this matrix have computed. */
  public ProxNewtonCd(Supplier<SingleLossWorkspace> shared, PathCache cache) {
    this.shared = shared;
    this.cache = cache;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    if (!structure.hasOneLoss()) {
      return Optional.of("f is not a single loss");
    }
    boolean linear =
        Arrays.stream(structure.problem().losses().get(0).scalars())
            .allMatch(row -> row.curvature() == 0);
    return structure
        .notSingleLoss()
        .or(() -> linear ? Optional.of("the loss has no curvature") : Optional.empty());
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return new Rounds(shared.get(), cache, monitor, start);
  }

  private static final class Rounds implements Run {
    private final SingleLossProblem problem;
    private final Monitor monitor;
    private final Start start;
    private final SplittableRandom random;
    private final Iterate iterate;
    private final KktCheck kkt;
    private final ColumnPacker packer;
    private final GramCache gram;
    private double work;
    private int survivors;
    private boolean stuck;

    Rounds(SingleLossWorkspace workspace, PathCache cache, Monitor monitor, Start start) {
      this.monitor = monitor;
      this.start = start;
      problem = workspace.problem;
      random = workspace.random;
      iterate = new Iterate(workspace, monitor.problem().passes(), start.point());
      kkt = new KktCheck(workspace, iterate, monitor.problem().passes());
      packer = new ColumnPacker(problem, iterate, workspace.plainNorms);
      gram = cache.gram(problem.commonCurvature);
    }

    @Override
    public Outcome advance(Turn turn) {
      monitor.show(start::point);
      GapWatch watch =
          new GapWatch(monitor, turn, problem.quadratic ? PATIENCE : PATIENCE_IF_CURVED);
      while (!monitor.isDone()) {
        kkt.measure();
        if (stuck || kkt.isLagging()) {
          kkt.balance();
          kkt.measure();
          work += 1;
        }
        work += (double) kkt.cost() / problem.epochCost;
        double estimate = kkt.gap() / (Math.abs(iterate.objective()) + Double.MIN_NORMAL);
        if (!watch.goesOn(estimate, work, iterate::toPoint)) {
          break;
        }
        // The gap falls as the root of the squared error.
        double fall = Math.min(LEAST_FALL, watch.aim() / estimate);
        runRound(kkt.workingSet(), fall * fall * kkt.error());
      }
      return watch.stalled(start, work, iterate::toPoint);
    }

    /** Solves on a working set, packing it again as it shrinks, until its error is low enough. */
    private void runRound(int[] firstSet, double target) {
      double begun = work;
      // A KKT check that added almost nothing makes the next one less urgent.
      boolean stable = problem.quadratic && firstSet.length <= STABLE * survivors;
      int[] set = firstSet;
      while (set.length > 0) {
        double unpaid = gram.sweepsToPay(set);
        unpaid = problem.quadratic || unpaid == 0 ? unpaid : Math.max(unpaid, LEAST_NEWTON_SWEEPS);
        Hessian hessian =
            unpaid == 0
                ? gram.hessian(set, iterate.curvatures, monitor.problem().passes())
                : packer.pack(set);
        QuadraticSubproblem subproblem =
            new QuadraticSubproblem(problem, iterate, kkt.gradient, set, hessian);
        SubproblemSolver solver =
            new SubproblemSolver(subproblem, problem.constrained, monitor, random);
        double packed = work;
        boolean ended;
        do {
          double error = solver.sweep();
          work = packed + (double) (solver.cost() + problem.columns.length()) / problem.epochCost;
          ended = roundEnds(error, target, work - begun, stable) || solver.isStuck();
        } while (!ended
            && (unpaid == 0
                || !(solver.sweeps() >= unpaid || (problem.quadratic && solver.hasShrunk()))));
        survivors = solver.size();
        stuck = problem.constrained && solver.isStuck();
        gram.earn(set, solver.sweeps());
        iterate.moveTo(subproblem);
        if (!problem.quadratic) {
          work += 1;
          gram.clear();
        }
        set = ended ? new int[0] : solver.variables();
        kkt.refresh(set, set.length);
      }
    }

    private boolean roundEnds(double error, double target, double spent, boolean stable) {
      return !(error > target)
          || monitor.isDone()
          || spent >= Math.max(LONGEST_ROUND, LONGEST_SHARE * work)
          || (!stable && error <= ROUND_FALL * kkt.error() && spent >= LEAST_ROUND);
    }
  }
}
