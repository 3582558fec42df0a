package io.smartcd.core.internal.engine.alm;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.ActiveSet;
import io.smartcd.core.internal.cd.Centring;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import java.util.Arrays;
import java.util.Optional;

/**
 * The augmented Lagrangian method on Mx = z, with one sweep of coordinate descent a subproblem.
 * With κ the penalty parameter and v the multiplier estimate:
 *
 * <pre>
 * x_j ← prox of g_j at x_j − (c_j + M_j·v) / B_j, with B_j = κ ‖M_j‖²;   v += κ M_j Δx_j
 * after each sweep, the multiplier update v += κ (Mx − z)
 * </pre>
 *
 * <p>For a quadratic loss of curvature w, z is where its gradient is v, and θ = κ / w is at most 1.
 * For equalities, z is their right-hand side and w is infinite. κ balances the primal and dual
 * residuals.
 */
final class MultiplierSweeps {
  // These were chosen on the SVM and quantile sets of the benchmarks.
  // The first κ lets a step from the linear term alone cross this many boxes. κ then moves by a
  // power of the primal residual over a share of the steps' length. A loss's best κ is near its
  // first, so that power is small, and fades over the sweeps; that of equalities falls with the
  // margins.
  private static final double BOXES = 1;
  private static final double BOXES_FOR_EQUALITIES = 8;
  private static final double BALANCE = 0.4;
  private static final double PULL = 0.05;
  private static final double PULL_FOR_EQUALITIES = 0.12;
  private static final double FADING_SWEEPS = 200;
  private static final double FASTEST = 2.5;
  // The multipliers drift further than exact steps would take them, so more variables are kept.
  private static final double CAUTION = 2.5;
  // Every variable is visited again after this many full sweeps' work on fewer.
  private static final double REVISIT = 1.5;

  // It has settled when this many sweeps have not cut the free variables to this share.
  private static final int PATIENCE = 6;
  private static final double PROGRESS = 0.9;
  private static final double MOST_WORK = 30;
  // With fewer variables than this for each row, most of them end free.
  private static final double TALL = 1.5;
  // A larger θ gains too little.
  static final double LARGEST_SHARE = 0.6;

  final ActiveSet active;
  final double[] x;
  final double[] duals;
  // The primal residual Mx − z.
  final double[] residual;
  // The multiplier and a·x − b of the single equality beside a loss.
  double multiplier;
  double excess;

  private final SingleLossProblem problem;
  private final Centring centring;
  private final double[] norms;
  private final Monitor monitor;
  private final double[] before;
  private final double largestKappa;
  private double kappa;
  private double rho;
  // Within a sweep: a·d for its move d, μ·v, and the squared length of its steps.
  private double sum;
  private double common;
  private double error;
  private double gap;
  private int sweeps;
  private double work;
  private double sinceFull;

  /** Takes ownership of x and v. */
  MultiplierSweeps(SingleLossWorkspace workspace, Monitor monitor, double[] x, double[] duals) {
    problem = workspace.problem;
    centring = workspace.centring;
    norms = workspace.centredNorms;
    this.monitor = monitor;
    this.x = x;
    this.duals = duals;
    kappa = Math.min(firstPenalty(workspace), problem.commonCurvature);
    largestKappa = problem.loss == null ? kappa : problem.commonCurvature;
    active = new ActiveSet(problem.a, norms, workspace.random);
    before = new double[duals.length];
    residual = new double[duals.length];
  }

  /** Returns the first κ, or 0 unless most variables are in boxes and well outnumber the rows. */
  static double firstPenalty(SingleLossWorkspace workspace) {
    SingleLossProblem problem = workspace.problem;
    double costs = 0;
    double widths = 0;
    int bounded = 0;
    for (int j = 0;
        j < problem.variables() && problem.variables() > TALL * problem.columns.length();
        j++) {
      PiecewiseQuadratic piece = problem.g[j];
      if (Double.isFinite(piece.upper() - piece.lower())) {
        costs += Math.abs(problem.linear[j]);
        widths += piece.upper() - piece.lower();
        bounded++;
      }
    }
    double kappa =
        costs
            * problem.variables()
            / ((problem.loss == null ? BOXES_FOR_EQUALITIES : BOXES)
                * widths
                * Vectors.sum(workspace.centredNorms));
    return 2 * bounded > problem.variables() && Double.isFinite(kappa) ? kappa : 0;
  }

  /** Returns why no first κ can be chosen, unless one can. */
  static Optional<String> declines(SingleLossWorkspace workspace) {
    return firstPenalty(workspace) > 0
        ? Optional.empty()
        : Optional.of("it needs over 1.5 variables a row, most in boxes, and a linear term");
  }

  /** Certifies a warm start, which the sweeps would leave before they noticed an answer. */
  static void examine(Engine.Start start, Monitor monitor) {
    if (monitor.options().warmStart().isPresent()) {
      monitor.certify(start.point());
    } else {
      monitor.show(start::point);
    }
  }

  /** Returns κ. */
  double penalty() {
    return kappa;
  }

  /** Returns the work done, in full sweeps. */
  double work() {
    return work;
  }

  /** Sweeps until few more variables reach their bounds, or only this many are left. */
  void settle(int fewest) {
    int best = Integer.MAX_VALUE;
    int idle = 0;
    do {
      sweep(fewest);
      idle++;
      if (active.freeCount() < PROGRESS * best) {
        best = active.freeCount();
        idle = 0;
      }
    } while (idle < PATIENCE && active.size > 2 * fewest && work < MOST_WORK && !monitor.isDone());
  }

  /**
   * Prices every variable. Keeps the set, the violators and the nearest others, up to this many in
   * all, and returns the number of violators.
   */
  int price(int size) {
    double[] margins = active.margins;
    Arrays.fill(margins, 1);
    for (int next = 0; next < active.size; next++) {
      margins[active.listed[next]] = 0;
    }
    int before = active.size;
    active.includeAll();
    screen();
    active.shrink(Double.MIN_NORMAL, 1, 0, size);
    work += 0.5;
    return active.freeCount() - before;
  }

  /** Makes the next sweep visit every variable. */
  void revisit() {
    sinceFull = REVISIT;
  }

  /** Returns about what the duality gap on the active set was during the last sweep. */
  double gap() {
    return gap;
  }

  /** Returns whether θ is so large that exact steps would do as well. */
  boolean isNearlyExact() {
    return share() >= LARGEST_SHARE;
  }

  /** Returns θ. */
  private double share() {
    return kappa / problem.commonCurvature;
  }

  /**
   * Sweeps once, keeping about this many variables at least, and returns whether it visited all.
   */
  boolean sweep(int fewest) {
    boolean full = sinceFull >= REVISIT || active.size == 0;
    if (full) {
      active.includeAll();
    }
    double cost = (double) active.size / x.length + 4 * duals.length / problem.epochCost;
    work += cost;
    sinceFull = full ? 0 : sinceFull + cost;
    boolean due = sweeps++ % ActiveSet.PENALTY_PERIOD == 0 || full;
    double penalty = problem.constrained && due ? kappa * active.penalty(rho * excess) : 0;
    rho = penalty > 0 ? penalty : rho;
    System.arraycopy(duals, 0, before, 0, duals.length);
    sum = 0;
    common = centring.multiplierShift(duals);
    error = 0;
    gap = 0;
    screen();
    int count = active.shuffleFree();
    for (int done = 0, batch = 1; done < count && batch > 0; done += batch) {
      batch = monitor.spend(count - done);
      steps(done, done + batch);
    }
    excess += sum;
    multiplier += rho * excess;
    error += rho * excess * excess;
    double total = error + updateMultipliers();
    active.shrink(CAUTION * kappa * total, duals.length, rho * excess, fewest);
    return full;
  }

  private void screen() {
    int count = active.listActive();
    monitor.count(count);
    monitor.problem().passes().dots(problem.columns, active.order, count, duals, active.margins);
    double pull = multiplier + rho * excess - common;
    for (int next = 0; next < count; next++) {
      int j = active.order[next];
      double margin =
          problem.g[j].margin(x[j], active.margins[j] + problem.partialWithoutRows(j, x[j], pull));
      active.margins[j] = margin > 0 ? margin : 0;
    }
  }

  private void steps(int from, int to) {
    double pull = multiplier + rho * excess;
    double sumCurvature = rho + kappa * centring.squaredMean();
    for (int next = from; next < to; next++) {
      int j = active.order[next];
      PiecewiseQuadratic piece = problem.g[j];
      double old = x[j];
      double a = problem.a[j];
      double p = kappa * centring.p[j];
      double partial =
          Passes.dot(problem.columns, j, duals)
              - p * sum
              + problem.partialWithoutRows(j, old, pull + sumCurvature * sum - common);
      double margin = piece.margin(old, partial);
      active.margins[j] = margin > 0 ? margin : 0;
      if (margin < 0) {
        double step =
            1
                / (kappa * norms[j]
                    + rho * a * a
                    + piece.curvature()
                    + SingleLossProblem.LEAST_CURVATURE);
        x[j] = piece.prox(old - step * partial, step);
        double change = x[j] - old;
        problem.columns.addTo(j, kappa * change, duals);
        sum += a * change;
        common += p * change;
        error -= margin * Math.abs(change);
        double room = change > 0 ? piece.upper() - old : old - piece.lower();
        gap -= margin * (room < Double.MAX_VALUE ? room : Math.abs(change));
      }
    }
  }

  /** Adapts κ, and updates v += κ (Mx − z). Returns κ ‖Mx − z‖². */
  private double updateMultipliers() {
    double squares = 0;
    double kept = (1 - share()) / kappa;
    for (int i = 0; i < duals.length; i++) {
      duals[i] -= kappa * sum * centring.mean[i];
      residual[i] += kept * (duals[i] - before[i]);
      squares += residual[i] * residual[i];
    }
    double residualError = kappa * squares;
    gap += problem.loss == null ? 0 : problem.commonCurvature * squares / 2;
    double change =
        residualError == 0
            ? 1
            : Math.pow(
                residualError / (BALANCE * error),
                problem.loss == null ? PULL_FOR_EQUALITIES : PULL / (1 + sweeps / FADING_SWEEPS));
    kappa =
        Math.min(
            largestKappa, kappa * (change < FASTEST ? Math.max(change, 1 / FASTEST) : FASTEST));
    double left = 1 - share();
    for (int i = 0; i < duals.length; i++) {
      duals[i] += kappa * residual[i];
      residual[i] *= left;
    }
    return residualError;
  }
}
