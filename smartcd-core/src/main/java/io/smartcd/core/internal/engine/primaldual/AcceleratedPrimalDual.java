package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Denoising;
import io.smartcd.core.internal.problem.Edges;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.Optional;

/**
 * The accelerated primal-dual method of Chambolle and Pock (2011, Algorithm 2), for a problem of
 * {@link Denoising} whose h is Lipschitz. Strong convexity gives it the rate O(1/k²). With D =
 * diag(d), a step is
 *
 * <pre>
 * y⁺ = prox_{Σh* / t}(y + ΣA x̄ / t),   x⁺ = argmin f + g + (A'y⁺)·x + ‖x − x°‖²_D / 2t,
 * θ = 1 / √(1 + 2γt),   t⁺ = θt,   x̄ = x⁺ + θ (x⁺ − x°).</pre>
 *
 * <p>Where some d_j is 0, it is their Algorithm 1: θ is 1, and D / t is a constant.
 *
 * <p>It reads A only through whole products, so a stencil is never stored.
 */
public final class AcceleratedPrimalDual implements Engine {
  public static final String NAME = "accelerated-primal-dual";

  // The modulus γ that is claimed, of the true 1, and the first t. On a photograph 0.5 took 0.8 of
  // the
  // steps of 0.25. On a graph only y matters, and a smaller modulus suits it.
  private static final double MODULUS = 0.5;
  private static final double MODULUS_ON_EDGES = 0.2;
  private static final double FIRST_STEP = 10;
  // Without strong convexity, a step moves x by about this share of its range. Chosen on two
  // inpaintings.
  private static final double MOVE = 0.015;
  // The prox of a Lipschitz h* takes this to the edge of its domain.
  private static final double FAR = 1e100;
  // The gap falls about as the cube of the steps, or on a graph as their eighth power. That says
  // when to
  // certify, within these factors.
  private static final int FIRST_CERTIFICATE = 60;
  private static final double LEAST_GROWTH = 1.15;
  private static final double MOST_GROWTH = 2;
  // A step takes about this share of the time of an epoch of coordinate descent. Measured.
  private static final double STEP_WORK = 0.15;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    if (!structure.problem().coupled().stream().allMatch(term -> term.h().isLipschitz())) {
      return Optional.of("h is not Lipschitz");
    }
    boolean suits =
        structure.isStronglyConvexDiagonal()
            || (structure.isOnGraph()
                && structure.denoising().filter(form -> form.meanWidth() > 0).isPresent());
    return suits
        ? Optional.empty()
        : Optional.of(
            "f is not a diagonal quadratic that is positive, or is on a graph of bounded"
                + " variables");
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return new Steps(monitor, start.point());
  }

  private static final class Steps implements Run {
    private final Monitor monitor;
    private final CompiledProblem problem;
    private final Denoising form;
    private final DualAscent duals;
    private final boolean shrinks;
    private final double modulus;
    // The constant D / t, or 0 if the steps are accelerated; and 1 / (that + d_j).
    private final double damping;
    private final double[] inverseCurvatures;
    private final double[] x;
    private final double[] extrapolated;
    private final double[] next;
    private double step;
    private long count;
    private double due = FIRST_CERTIFICATE;

    Steps(Monitor monitor, Point start) {
      this.monitor = monitor;
      problem = monitor.problem();
      form = problem.structure().denoising().orElseThrow();
      damping = form.isStronglyConvex() ? 0 : typicalSlope() / (MOVE * form.meanWidth());
      step = damping > 0 ? 1 : FIRST_STEP;
      duals =
          DualAscent.of(
              problem,
              damping > 0 ? Vectors.filled(problem.variables(), damping) : form.curvatures(),
              start.y(),
              false);
      inverseCurvatures = Arrays.stream(form.curvatures()).map(d -> 1 / (damping + d)).toArray();
      modulus = problem.structure().edges().isPresent() ? MODULUS_ON_EDGES : MODULUS;
      shrinks = !problem.g().isZero();
      x = form.smoothMinimiser(start.y());
      form.shrink(x);
      double[] given = start.x();
      Arrays.setAll(x, j -> form.curvatures()[j] > 0 ? x[j] : given[j]);
      extrapolated = x.clone();
      next = new double[x.length];
    }

    @Override
    public Outcome advance(Turn turn) {
      if (monitor.options().warmStart().isPresent() && count == 0) {
        monitor.certify(monitor.presolved().start());
      }
      double work = 0;
      for (; work < turn.work() && monitor.spendEpoch(); work += STEP_WORK) {
        step();
        if (++count >= due) {
          double growth =
              Math.pow(certify() / monitor.tolerance(), modulus == MODULUS ? 1 / 3.0 : 1 / 8.0);
          due = (double) count * Math.max(LEAST_GROWTH, Math.min(MOST_GROWTH, growth));
        }
      }
      if (!monitor.isCertified() && (monitor.isDone() || count < FIRST_CERTIFICATE)) {
        certify();
      }
      Point reached = monitor.isDone() ? null : form.point(x, duals.stacked());
      return monitor.outcome(
          Outcome.Stop.PAUSED,
          "its turn is over",
          new Start(reached == null ? monitor.presolved().start() : reached),
          work);
    }

    private void step() {
      duals.ascend(extrapolated, 1 / step, 0);
      System.arraycopy(form.costs(), 0, next, 0, x.length);
      duals.addGradient(next);
      double share = damping > 0 ? 1 : 1 / (1 + step);
      for (int j = 0; j < x.length && damping > 0; j++) {
        next[j] = inverseCurvatures[j] * (damping * x[j] - next[j]);
      }
      for (int j = 0; j < x.length && damping == 0; j++) {
        next[j] = share * (x[j] - step * inverseCurvatures[j] * next[j]);
      }
      if (shrinks) {
        problem.g().loops().prox(next, share * step, inverseCurvatures);
      }
      double theta = damping > 0 ? 1 : 1 / Math.sqrt(1 + 2 * modulus * step);
      for (int j = 0; j < x.length; j++) {
        extrapolated[j] = next[j] + theta * (next[j] - x[j]);
        x[j] = next[j];
      }
      step *= theta;
    }

    /** On a graph, the regions that y marks give a far better x than the iterate. */
    private double certify() {
      double[] y = duals.stacked();
      Edges edges = problem.structure().edges().orElse(null);
      if (edges == null || damping > 0) {
        return monitor.certify(form.point(x, y));
      }
      double[] fused = form.smoothMinimiser(y);
      edges.fuse(y, form.curvatures(), fused);
      form.shrink(fused);
      return monitor.certify(form.point(objective(fused) <= objective(x) ? fused : x, y));
    }

    /** Returns it up to a constant. */
    private double objective(double[] at) {
      double sum = problem.g().value(at);
      for (int j = 0; j < at.length; j++) {
        double distance = at[j] + form.costs()[j] / form.curvatures()[j];
        sum += form.curvatures()[j] * distance * distance / 2;
      }
      for (CoupledRows term : problem.coupled()) {
        sum += term.h().value(problem.passes().times(term.given(), at));
      }
      return sum;
    }

    /** Returns the root mean square of an entry of A times the largest multiplier of its row. */
    private double typicalSlope() {
      double sum = 0;
      long entries = 0;
      for (CoupledRows term : problem.coupled()) {
        double[] y = Vectors.filled(term.size(), FAR);
        double[] ones = Vectors.filled(term.size(), 1);
        term.h().conjugateProx(y, 1, ones);
        double[] negated = Vectors.filled(term.size(), -FAR);
        term.h().conjugateProx(negated, 1, ones);
        Arrays.setAll(y, i -> Math.max(y[i] * y[i], negated[i] * negated[i]));
        for (int j = 0; j < problem.variables(); j++) {
          sum += term.columns().squaredNorm(j, y);
        }
        entries += term.columns().entries();
      }
      return sum > 0 ? Math.sqrt(sum / (double) entries) : 1;
    }
  }
}
