package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.SparseLdl;
import io.smartcd.core.internal.linalg.Supernodes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.run.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a slow solve by Newton's method, which conditioning hardly slows but which needs a
 * sparse factorisation. A piecewise linear problem gets {@link Mehrotra}. Any other, and one that
 * the barrier leaves unsolved, gets {@link SemismoothNewton}. Both take turns with coordinate
 * descent.
 *
 * <p>This is a heuristic with two safeguards: it spends only in proportion to what coordinate
 * descent has, and all that it does with its points is offer them for a certificate.
 */
public final class NewtonFinish {
  // Many problems are solved within this many epochs' work, and never pay for an ordering.
  private static final double FIRST_WORK = 100;
  // Problems with blocks get no barrier, and the slower Newton steps repay only a long solve.
  private static final double FIRST_WORK_WITH_BLOCKS = 2000;
  // A step of coordinate descent costs about as much for a nonzero as this many operations here.
  private static final double OPERATIONS = 6;
  // With no curvature coordinate descent seldom wins, so the finish may spend this many times as
  // much.
  private static final double LINEAR_SHARE = 4;
  private static final double LEAST_STEPS = 20;
  private static final int MOST_BARRIER_RUNS = 3;
  private static final double TURN_GROWTH = 1.5;
  private static final double CERTIFICATE_EPOCHS = 2;
  // A turn with fewer certificates than this is too short to show a lack of progress.
  private static final int FAIR_TRIAL = 30;
  // The barrier's points are certified from this many tolerances on, and now and then for a ray.
  private static final double NEARLY = 5;
  private static final int RAY_PERIOD = 10;
  // Limits on memory, and on the time for which a factorisation is deaf to an interrupt.
  private static final long MOST_ENTRIES = 8_000_000;
  private static final long BYTES_AN_ENTRY = 64;
  private static final double MOST_OPERATIONS = 1e9;

  private final Monitor monitor;
  private final CompiledProblem template;
  private final double[] rowWeights;
  private final long mostEntries =
      Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / BYTES_AN_ENTRY);
  private final double earlierWork;
  private boolean possible;
  private @Nullable Mehrotra barrier;
  private int barrierRuns;
  private double nextWork;
  private double spent;
  private @Nullable KktMatrix system;
  private @Nullable SparseLdl ldl;
  private @Nullable SemismoothNewton steps;
  private double bestError = Double.POSITIVE_INFINITY;
  private double errorAtTurn = Double.POSITIVE_INFINITY;

  /** Takes the weights of the rows of A, and the epochs' work done before the count starts. */
  public NewtonFinish(Monitor monitor, double[] rowWeights, double earlierWork) {
    this.earlierWork = earlierWork;
    this.monitor = monitor;
    this.template = monitor.template();
    this.rowWeights = rowWeights;
    double groupLinks = GroupHessians.count(template);
    boolean entrywise = template.isScalar() && groupLinks == 0;
    barrierRuns = entrywise ? 0 : MOST_BARRIER_RUNS;
    nextWork = entrywise ? FIRST_WORK : FIRST_WORK_WITH_BLOCKS;
    possible =
        template.functions().isEmpty()
            && template.losses().stream().allMatch(loss -> loss.scalars().length == loss.size())
            && groupLinks + (double) template.matrices().stream().mapToLong(Lines::entries).sum()
                <= mostEntries / 4.0;
  }

  /** Returns whether it wants a turn after this many epochs' work. */
  public boolean isDue(double work) {
    return possible && earlierWork + work >= nextWork;
  }

  /** Takes a turn, given the work so far, an epoch's cost, and the solve's point and beta. */
  public void takeTurn(double work, double epochCost, Point point, double beta) {
    nextWork = TURN_GROWTH * (earlierWork + work);
    double share =
        template.losses().isEmpty() && template.quadratics().isEmpty() ? LINEAR_SHARE : 1;
    double budget = share * OPERATIONS * (earlierWork + work) * epochCost - spent;
    KktMatrix links = system == null ? new KktMatrix(template) : system;
    system = links;
    SparseLdl factor = prepare(links, budget);
    if (factor == null) {
      return;
    }
    double[] scales = links.scales(rowWeights, beta);
    if (barrier == null && barrierRuns < MOST_BARRIER_RUNS) {
      // A later run takes its natural units from beta, and so meets other rounding.
      Segments segments = Segments.of(template);
      barrier =
          segments == null || segments.pairs == 0
              ? null
              : new Mehrotra(template, links, factor, segments, scales.clone(), barrierRuns == 0);
      barrierRuns = barrier == null ? MOST_BARRIER_RUNS : barrierRuns + 1;
    }
    Point start = point;
    if (barrier != null) {
      if (runBarrier(barrier, budget, Mehrotra.cost(links, factor))) {
        return;
      }
      barrier = null;
      steps = null;
      start = monitor.best();
    }
    // It carries on from its own point unless that stopped improving.
    if (steps == null || !(bestError < errorAtTurn)) {
      steps =
          new SemismoothNewton(
              links, factor, new AugmentedLagrangian(template, scales, start), start.x());
      bestError = Double.POSITIVE_INFINITY;
    }
    runNewton(steps, budget, CERTIFICATE_EPOCHS * OPERATIONS * epochCost);
  }

  /** Returns false if the run has ended with the problem unsolved. */
  private boolean runBarrier(Mehrotra run, double budget, double stepCost) {
    for (double left = budget; left > 0 && monitor.spendEpoch(); left -= stepCost) {
      spent += stepCost;
      boolean more = run.step();
      boolean due =
          run.count() % RAY_PERIOD == 0
              || run.isStalling()
              || run.relativeGap(0) <= NEARLY * monitor.tolerance();
      Point reached = due || !more ? run.point() : null;
      if (reached != null) {
        monitor.certify(reached);
      }
      if (!more) {
        return monitor.isDone();
      }
    }
    return true;
  }

  private void runNewton(SemismoothNewton newton, double budget, double certificateCost) {
    errorAtTurn = bestError;
    double before = newton.cost();
    int certificates = 0;
    while (newton.cost() - before + certificates * certificateCost < budget
        && monitor.spendEpoch()) {
      if (!newton.step()) {
        Point reached = newton.recentre();
        if (reached == null) {
          steps = null;
          break;
        }
        bestError = Math.min(bestError, monitor.certify(reached));
        certificates++;
      }
    }
    errorAtTurn = certificates < FAIR_TRIAL ? Double.POSITIVE_INFINITY : errorAtTurn;
    bestError = Math.min(bestError, Double.MAX_VALUE);
    spent += newton.cost() - before;
  }

  /** Lays out the factor, and returns it if the budget covers a useful number of steps. */
  private @Nullable SparseLdl prepare(KktMatrix links, double budget) {
    if (ldl == null) {
      Supernodes layout = links.layOut(Math.min(budget / 2, MOST_OPERATIONS), mostEntries);
      if (layout == null || layout.cost() > MOST_OPERATIONS) {
        possible = layout == null && budget / 2 < MOST_OPERATIONS;
        // Each attempt may cost half the budget, so they thin out.
        nextWork *= TURN_GROWTH * TURN_GROWTH;
        return null;
      }
      ldl = new SparseLdl(layout);
    }
    return budget + spent >= LEAST_STEPS * Mehrotra.cost(links, ldl) ? ldl : null;
  }
}
