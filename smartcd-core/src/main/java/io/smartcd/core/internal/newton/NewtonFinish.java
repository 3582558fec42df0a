package io.smartcd.core.internal.newton;

import io.smartcd.api.Point;
import io.smartcd.api.internal.Lines;
import io.smartcd.core.internal.model.Curvatures;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.run.Monitor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a slow solve by Newton's method on the same smoothed subproblems, from the point that
 * coordinate descent has reached. Conditioning hardly slows it, but it needs a sparse
 * factorisation.
 *
 * <p>This is a heuristic with two safeguards: it may spend only as much as coordinate descent has,
 * and all that it does with its points is offer them for a certificate.
 */
public final class NewtonFinish {
  // Most problems are solved within this many epochs' work, and never pay for a factorisation.
  private static final double FIRST_WORK = 200;
  // A step of coordinate descent costs about as much for a nonzero as this many operations here.
  private static final double OPERATIONS = 6;
  private static final double LEAST_STEPS = 20;
  private static final double TURN_GROWTH = 1.5;
  private static final double CERTIFICATE_EPOCHS = 2;
  // A turn with fewer certificates than this is too short to show a lack of progress.
  private static final int FAIR_TRIAL = 30;
  // Limits on memory, and on the time for which a factorisation is deaf to an interrupt.
  private static final long MOST_ENTRIES = 4_000_000;
  private static final double MOST_OPERATIONS = 5e8;

  private final Monitor monitor;
  private final Template template;
  private final double[] rowWeights;
  private boolean possible;
  private double nextWork = FIRST_WORK;
  private double spent;
  private @Nullable NewtonSystem system;
  private @Nullable SparseLdl ldl;
  private @Nullable NewtonSteps steps;
  private double bestError = Double.POSITIVE_INFINITY;
  private double errorAtTurn = Double.POSITIVE_INFINITY;

  /** Takes the weights of the rows of A. */
  public NewtonFinish(Monitor monitor, double[] rowWeights) {
    this.monitor = monitor;
    this.template = monitor.template();
    this.rowWeights = rowWeights;
    possible =
        template.isScalar()
            && template.functions().isEmpty()
            && template.losses().stream().allMatch(loss -> loss.scalars().length == loss.size())
            && template.coupled().stream().allMatch(term -> term.h().groups().isEmpty())
            && template.matrices().stream().mapToLong(Lines::entries).sum() <= MOST_ENTRIES / 2;
  }

  /** Returns whether it wants a turn after this many epochs' work. */
  public boolean isDue(double work) {
    return possible && work >= nextWork;
  }

  /** Takes a turn, given the work so far, an epoch's cost, and the solve's point and beta. */
  public void takeTurn(double work, double epochCost, Point point, double beta) {
    nextWork = TURN_GROWTH * work;
    double budget = OPERATIONS * work * epochCost - spent;
    if (!prepare(budget)) {
      return;
    }
    NewtonSteps newton = steps;
    // It carries on from its own point unless that stopped improving.
    if (newton == null || !(bestError < errorAtTurn)) {
      Subproblem subproblem =
          new Subproblem(template, rowWeights, Curvatures.of(template, rowWeights), beta, point);
      newton =
          new NewtonSteps(
              Objects.requireNonNull(system),
              Objects.requireNonNull(ldl),
              MOST_ENTRIES,
              subproblem,
              point.x());
      bestError = Double.POSITIVE_INFINITY;
    }
    steps = newton;
    errorAtTurn = bestError;
    double before = newton.cost();
    int certificates = 0;
    while (newton.cost() - before < budget && monitor.spendEpoch()) {
      if (!newton.step()) {
        Point reached = newton.recentre();
        if (reached == null) {
          steps = null;
          break;
        }
        bestError = Math.min(bestError, monitor.certify(reached));
        certificates++;
        budget -= CERTIFICATE_EPOCHS * OPERATIONS * epochCost;
      }
    }
    errorAtTurn = certificates < FAIR_TRIAL ? Double.POSITIVE_INFINITY : errorAtTurn;
    bestError = Math.min(bestError, Double.MAX_VALUE);
    spent += newton.cost() - before;
  }

  /**
   * Orders and sizes the factor, and returns whether the budget covers a useful number of steps.
   */
  private boolean prepare(double budget) {
    if (system == null) {
      system = new NewtonSystem(template);
    }
    if (ldl == null) {
      int[] order = MinimumDegree.order(system.links(), Math.min(budget / 2, 4 * MOST_OPERATIONS));
      if (order == null) {
        possible = budget / 2 < 4 * MOST_OPERATIONS;
        return false;
      }
      ldl = new SparseLdl(system.links(), order);
      possible =
          ldl.analyse(new double[order.length], MOST_ENTRIES) && ldl.cost() <= MOST_OPERATIONS;
    }
    return possible && budget >= LEAST_STEPS * ldl.cost();
  }
}
