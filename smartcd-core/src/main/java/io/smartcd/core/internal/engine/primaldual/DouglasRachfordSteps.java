package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.DualRepair;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The iteration of {@link DouglasRachford}. */
final class DouglasRachfordSteps implements Engine.Run {
  private static final Logger LOG = LoggerFactory.getLogger(DouglasRachfordSteps.class);

  // These were chosen on synthetic images of two sizes, at three weights.
  private static final double RELAXATION = 1.6;
  // The penalty's prox takes about as long as the reading of M, within these steps. An entry of A
  // costs there as much as this many of M.
  private static final int LEAST_INNER_STEPS = 4;
  private static final int MOST_INNER_STEPS = 30;
  private static final double INNER_COST = 8;
  // A column whose variable is 0 is read once in this many steps, in runs of neighbours.
  private static final int REFRESH = 8;
  private static final int RUN = 16;
  // That holds while at most this share of the variables is not 0: with more, stale columns save
  // little and make the steps unstable. The metric of the others is then this much stiffer.
  private static final double SPARSE = 0.6;
  private static final double STIFFNESS = 10;
  private static final int FIRST_FOCUS = 40;
  private static final int FOCUS_GROWTH = 3;
  // ρ is this multiple of the ratio of the dual's size to the primal's. It is revised this often,
  // if it is off by the next factor.
  private static final double BALANCE = 0.35;
  private static final int PERIOD = 10;
  private static final double LEEWAY = 1.5;
  // Certificates come after at least this many steps, and as the error predicts within these
  // factors.
  private static final int FIRST_CERTIFICATE = 40;
  private static final double LEAST_GROWTH = 1.12;
  private static final double MOST_GROWTH = 1.6;
  // A step takes about this share of the time of an epoch of coordinate descent. Measured.
  private static final double STEP_WORK = 0.3;

  private final Monitor monitor;
  private final CompiledProblem problem;
  private final Passes passes;
  private final Lines columns;
  private final double[] norms;
  private final double[] metric;
  private final LossResolvent loss;

  private final @Nullable DualRepair repair;
  private final double[] z;
  private final double[] s;
  // The averages u and w, with Mu, Gw, and M'w as it was when each column was last read.
  private final double[] u;
  private final double[] w;
  private final double[] scores;

  private final double[] correlations;
  private final int[] chosen;
  private double[] image;
  private PenaltyProx penalty;
  private double rho;
  // About the entries of M that a step reads.
  private double read;
  private double refocusAt = FIRST_FOCUS;
  private double relaxation = RELAXATION;
  private double lastError = Double.POSITIVE_INFINITY;
  private int count;
  private int certifiedAt;
  private double due = FIRST_CERTIFICATE;

  DouglasRachfordSteps(Monitor monitor, Point start) {
    this.monitor = monitor;
    problem = monitor.problem();
    passes = problem.passes();
    LossRows rows = problem.losses().get(0);
    columns = rows.columns();
    double[] squares = passes.squaredNorms(columns);
    double typical = Vectors.mean(squares);
    norms =
        Arrays.stream(squares).map(norm -> norm > 0 ? norm : typical > 0 ? typical : 1).toArray();
    metric = norms.clone();
    loss = new LossResolvent(rows, metric, passes, monitor::isOutOfTime);
    penalty = new PenaltyProx(problem, metric, start.y());
    repair = DualRepair.suits(problem) ? new DualRepair(problem) : null;
    u = start.x();
    z = u.clone();
    s = new double[u.length];
    chosen = Vectors.counting(u.length);
    scores = passes.times(columns, u);
    w = new double[scores.length];
    correlations = new double[u.length];
    if (monitor.options().warmStart().isPresent()) {
      rows.gradient(scores, w);
      passes.dots(columns, chosen, u.length, w, correlations);
    }
    image = loss.times(w);
    rho = Vectors.mean(rows.curvatures());
    balance();
  }

  @Override
  public Outcome advance(Engine.Turn turn) {
    if (count == 0 && (monitor.options().warmStart().isPresent() || monitor.isDone())) {
      monitor.certify(monitor.presolved().start());
    }
    double work = 0;
    for (; (work < turn.work() || certifiedAt == 0) && monitor.spendEpoch(); work += STEP_WORK) {
      step();
      if (++count % PERIOD == 0) {
        balance();
      }
      if (count >= refocusAt) {
        refocus();
        refocusAt *= FOCUS_GROWTH;
      }
      if (count >= due && !certify()) {
        return monitor.outcome(
            Outcome.Stop.STALLED,
            "its iterates are not finite",
            new Engine.Start(monitor.best()),
            work);
      }
    }
    if (!monitor.isCertified() && monitor.isDone() && count > certifiedAt) {
      certify();
    }
    return monitor.outcome(
        Outcome.Stop.PAUSED, "its turn is over", new Engine.Start(monitor.best()), work);
  }

  private void step() {
    for (int j = 0; j < s.length; j++) {
      s[j] = u[j] - correlations[j] / (rho * metric[j]);
    }
    double innerCost = INNER_COST * (double) (problem.entries() - columns.entries() + z.length);
    penalty.apply(
        s, rho, (int) Math.max(LEAST_INNER_STEPS, Math.min(MOST_INNER_STEPS, read / innerCost)), z);
    double[] fitted = passes.times(columns, z);
    double[] reflected = new double[fitted.length];
    Arrays.setAll(reflected, i -> 2 * fitted[i] - scores[i] + image[i] / rho);
    loss.solve(reflected, rho);
    relax(z, u);
    relax(fitted, scores);
    relax(loss.slopes(), w);
    relax(loss.image(), image);
    boolean readsAll = count < PERIOD || !isSparse();
    int size = 0;
    for (int j = 0; j < z.length; j++) {
      if (readsAll || z[j] != 0 || (j / RUN + count) % REFRESH == 0) {
        chosen[size++] = j;
      }
    }
    passes.dots(columns, chosen, size, w, correlations);
    read = 2.0 * size * w.length;
  }

  private boolean isSparse() {
    int nonzeros = 0;
    for (double value : z) {
      nonzeros += value != 0 ? 1 : 0;
    }
    return nonzeros <= SPARSE * z.length;
  }

  private void relax(double[] target, double[] average) {
    for (int i = 0; i < average.length; i++) {
      double next = average[i] + relaxation * (target[i] - average[i]);
      // Subnormal numbers are very slow.
      average[i] = Math.abs(next) < Vectors.LEAST_SQUARE ? 0 : next;
    }
  }

  /** Sets ρ so that the two parts of s are of one size. */
  private void balance() {
    double primal = 0;
    double dual = 0;
    for (int j = 0; j < z.length; j++) {
      // A variable outside the penalty, as an intercept is, says nothing of the balance.
      primal += problem.coupled().get(0).columns().entries(j) > 0 ? norms[j] * z[j] * z[j] : 0;
      dual += correlations[j] * correlations[j] / norms[j];
    }
    double wanted = BALANCE * Math.sqrt(dual / primal);
    if (wanted > 0 && Double.isFinite(wanted) && Math.max(wanted / rho, rho / wanted) > LEEWAY) {
      rho = Math.max(rho / 10, Math.min(10 * rho, wanted));
    }
  }

  /** Stiffens the metric of the variables that are 0, which then hold back the others less. */
  private void refocus() {
    if (!isSparse()) {
      return;
    }
    int[] support = IntStream.range(0, z.length).filter(j -> z[j] != 0).toArray();
    Arrays.setAll(metric, j -> z[j] != 0 ? norms[j] : STIFFNESS * norms[j]);
    loss.refocus(support, norms, STIFFNESS);
    image = loss.times(w);
    penalty = new PenaltyProx(problem, metric, penalty.multipliers());
  }

  /** Returns false if the point is not finite. */
  private boolean certify() {
    double[] y = penalty.multipliers();
    double[] v = loss.slopes();
    if (!Vectors.isFinite(z) || !Vectors.isFinite(y) || !Vectors.isFinite(loss.slopes())) {
      monitor.certify(monitor.presolved().start());
      return false;
    }
    Point point = Point.of(z, y, v);
    if (repair != null) {
      double[] gradient = problem.linear().clone();
      passes.addTransposeTimes(columns, v, gradient);
      passes.addTransposeTimes(problem.coupled().get(0).columns(), y, gradient);
      point = repair.repair(point, gradient, read * (count - certifiedAt));
    }
    double error = monitor.certify(point);
    LOG.debug("step {}: rho {}, certified {}", count, rho, error);
    // An inexact prox can make over-relaxation unstable.
    relaxation = error < lastError ? relaxation : (1 + relaxation) / 2;
    lastError = error;
    certifiedAt = count;
    due =
        count
            * Math.max(
                LEAST_GROWTH, Math.min(MOST_GROWTH, Math.pow(error / monitor.tolerance(), 0.25)));
    return true;
  }
}
