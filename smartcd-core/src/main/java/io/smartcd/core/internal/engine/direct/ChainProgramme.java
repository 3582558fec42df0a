package io.smartcd.core.internal.engine.direct;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Denoising;
import io.smartcd.core.internal.problem.Edges;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Optional;

/**
 * The exact minimum of Σ d_j x_j² / 2 + c·x + Σ h_j(x_{j+1} − x_j) in linear time, for each h_j
 * linear on both sides of 0: isotonic regression, the fused lasso, and their weighted and one-sided
 * forms.
 *
 * <p>It is the dynamic programme of Johnson (2013). The least cost of the entries up to j, as a
 * function of x_j, has a piecewise linear derivative. Passing it on clips it to the limits of h_j's
 * slope, and the two places where it is clipped bound x_j on the way back.
 */
public final class ChainProgramme implements Engine {
  public static final String NAME = "chain-programme";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    CompiledProblem problem = structure.problem();
    if (!problem.g().isZero() || !structure.isStronglyConvexDiagonal()) {
      return Optional.of("f + g is not a positive diagonal quadratic");
    }
    return structure.edges().filter(edges -> edges.isChain(problem.variables())).isEmpty()
        ? Optional.of("h is not piecewise linear in the differences of neighbours")
        : Optional.empty();
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    Denoising form = monitor.problem().structure().denoising().orElseThrow();
    Edges edges = monitor.problem().structure().edges().orElseThrow();
    return turn -> {
      Point point = null;
      if (monitor.spendEpoch()) {
        double[] x = minimiser(form, edges);
        point = form.point(x, multipliers(form, edges, x));
      }
      if (point != null) {
        monitor.certify(point);
      }
      return monitor.outcome(
          Outcome.Stop.STALLED,
          "rounding has spoilt its answer",
          point == null ? start : new Start(point),
          1);
    };
  }

  private static double[] minimiser(Denoising form, Edges edges) {
    int n = form.costs().length;
    double[] x = new double[n];
    double[] uppers = new double[n];
    // The sums lose fewer digits about the mean.
    double level = -Vectors.sum(form.costs()) / Vectors.sum(form.curvatures());
    Derivative derivative = new Derivative(n);
    for (int j = 0; j < n; j++) {
      derivative.add(form.curvatures()[j], form.costs()[j] + level * form.curvatures()[j]);
      x[j] = derivative.clipBelow(j < n - 1 ? edges.least()[j] : 0);
      uppers[j] = j < n - 1 ? derivative.clipAbove(edges.most()[j], x[j], edges.least()[j]) : x[j];
    }
    for (int j = n - 2; j >= 0; j--) {
      x[j] = Math.max(x[j], Math.min(uppers[j], x[j + 1]));
    }
    return Vectors.less(x, -level);
  }

  /**
   * The flow along an edge is the sum of the gradients before it, and is at its limit across a
   * jump.
   */
  private static double[] multipliers(Denoising form, Edges edges, double[] x) {
    double[] y = new double[edges.scales().length];
    double flow = 0;
    for (int e = 0; e < x.length - 1; e++) {
      flow += form.curvatures()[e] * x[e] + form.costs()[e];
      flow =
          x[e + 1] > x[e]
              ? edges.most()[e]
              : x[e + 1] < x[e]
                  ? edges.least()[e]
                  : Math.max(edges.least()[e], Math.min(edges.most()[e], flow));
      y[e] = flow / edges.scales()[e];
    }
    return y;
  }

  /** An increasing piecewise linear function: the line at each end, and the knots between. */
  private static final class Derivative {
    // The knots in [head, tail), each with its change of slope.
    private final double[] knots;
    private final double[] bends;
    private int head;
    private int tail;
    private double leftSlope;
    private double leftOffset;
    private double rightSlope;
    private double rightOffset;

    Derivative(int steps) {
      knots = new double[2 * steps];
      bends = new double[2 * steps];
      head = steps;
      tail = steps;
    }

    void add(double slope, double offset) {
      leftSlope += slope;
      leftOffset += offset;
      rightSlope += slope;
      rightOffset += offset;
    }

    /** Raises it to at least a level, and returns where it was at that level. */
    double clipBelow(double level) {
      if (Double.isInfinite(level)) {
        return level;
      }
      for (; head < tail && leftSlope * knots[head] + leftOffset < level; head++) {
        leftSlope += bends[head];
        leftOffset -= bends[head] * knots[head];
      }
      knots[--head] = (level - leftOffset) / leftSlope;
      bends[head] = leftSlope;
      leftSlope = 0;
      leftOffset = level;
      return knots[head];
    }

    /**
     * Lowers it to at most a level, and returns where it was at that level. It follows a clip
     * below.
     */
    double clipAbove(double level, double lowestPlace, double lowest) {
      if (Double.isInfinite(level)) {
        return level;
      }
      // Rounding must not take off the knot of the clip below, left of which there is no slope.
      int kept = Double.isInfinite(lowest) ? head : head + 1;
      for (; kept < tail && rightSlope * knots[tail - 1] + rightOffset > level; tail--) {
        rightSlope -= bends[tail - 1];
        rightOffset += bends[tail - 1] * knots[tail - 1];
      }
      knots[tail] = Math.max(lowestPlace, (level - rightOffset) / rightSlope);
      bends[tail] = -rightSlope;
      rightSlope = 0;
      rightOffset = level;
      return knots[tail++];
    }
  }
}
