package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.SparseLdl;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mehrotra's predictor-corrector interior-point method, for a problem of {@link Segments}. It takes
 * a few dozen factorisations whatever the conditioning.
 */
final class Mehrotra {
  private static final int MOST_STEPS = 200;
  // It gives up after this many steps in a row that each cut the infeasibility by under 1%, or once
  // the products have fallen so far that only rounding is left.
  private static final int MOST_SHORT_STEPS = 10;
  private static final double SHORT = 0.01;
  private static final double EXHAUSTED = 1e-17;
  private static final double TO_BOUNDARY = 0.995;
  // The operations that an entry and a node take in a step, besides the factorisation.
  private static final double ENTRY_COST = 8;
  private static final double NODE_COST = 300;
  private static final double TINY = 1e-100;
  // A point is snapped to its kinks by a proximal step of this length, in natural units.
  private static final double SNAP = 1e-5;

  private final CompiledProblem template;
  private final KktMatrix links;
  private final Segments segments;
  private final double[] scales;
  private final ReducedKktSystem system;
  private final PrimalDualPoint at;
  private final PrimalDualPoint step;
  private final double[] changes;
  private final double firstSize;
  private double primalLength;
  private double dualLength;
  private double infeasibleShare = 1;
  private int steps;
  private int shortSteps;

  /**
   * Takes each node's natural curvature. A linear problem fixes those only up to a common factor,
   * which it can choose itself, in place.
   */
  Mehrotra(
      CompiledProblem template,
      KktMatrix links,
      SparseLdl ldl,
      Segments segments,
      double[] scales,
      boolean rebalance) {
    this.template = template;
    this.links = links;
    this.segments = segments;
    this.scales = scales;
    system = new ReducedKktSystem(links, ldl, segments, template.linear(), scales);
    at = new PrimalDualPoint(segments);
    step = new PrimalDualPoint(segments);
    changes = new double[segments.pairs];
    start(rebalance && segments.linear);
    firstSize = system.infeasibility(at) + Math.sqrt(Vectors.dot(at.gaps, at.prices));
  }

  /** Returns about the operations of one step. */
  static double cost(KktMatrix links, SparseLdl ldl) {
    return ldl.cost() + ENTRY_COST * (double) links.links().entries() + NODE_COST * links.nodes();
  }

  /** Returns the steps taken. */
  int count() {
    return steps;
  }

  /** Takes one step, and returns whether another could help. */
  boolean step() {
    double products = Vectors.dot(at.gaps, at.prices);
    system.factor(at);
    for (int p = 0; p < changes.length; p++) {
      changes[p] = -at.gaps[p] * at.prices[p];
    }
    system.solve(at, changes, step);
    measureRoom(1);
    double predicted = 0;
    for (int p = 0; p < changes.length; p++) {
      predicted +=
          (at.gaps[p] + primalLength * step.gaps[p]) * (at.prices[p] + dualLength * step.prices[p]);
    }
    double target = Math.pow(Math.min(1, predicted / products), 3) * products / changes.length;
    // A short predictor says little about the second-order term of a full step.
    double trust = Math.min(primalLength, dualLength) < 0.1 ? primalLength * dualLength : 1;
    for (int p = 0; p < changes.length; p++) {
      changes[p] += target - trust * step.gaps[p] * step.prices[p];
    }
    system.solve(at, changes, step);
    measureRoom(TO_BOUNDARY);
    if (!Vectors.isFinite(step.unknowns)) {
      return false;
    }
    advance();
    infeasibleShare *= 1 - Math.min(primalLength, dualLength);
    shortSteps = Math.min(primalLength, dualLength) < SHORT ? shortSteps + 1 : 0;
    return ++steps < MOST_STEPS && shortSteps < MOST_SHORT_STEPS && relativeGap(0) > EXHAUSTED;
  }

  /** Returns whether the last step was short, as they all become if there is no solution. */
  boolean isStalling() {
    return shortSteps > 0;
  }

  /** Returns the share of the first infeasibility that is left. */
  double infeasibleShare() {
    return Math.max(infeasibleShare, system.infeasibility(at) / firstSize);
  }

  /**
   * Returns what the duality gap would be if the point were feasible, over the objective or a
   * floor.
   */
  double relativeGap(double floor) {
    return Vectors.dot(at.gaps, at.prices)
        / (Math.max(Math.abs(objective()), floor) + Double.MIN_NORMAL);
  }

  /** Returns the point with what is nearly on a kink put on it, or null if it is not finite. */
  @Nullable Point point() {
    double[] x = new double[template.variables()];
    for (int j = 0; j < x.length; j++) {
      double length = SNAP / scales[j];
      x[j] = segments.functions[j].prox(system.values[j] + length * system.slopes[j], length);
    }
    double[] y = new double[template.coupledRows()];
    for (int i = 0; i < y.length; i++) {
      int node = scales.length - y.length + i;
      double length = SNAP * scales[node];
      y[i] =
          segments.functions[node].conjugateProx(
              system.slopes[node] + length * system.values[node], length);
    }
    double[] lossSlopes =
        Arrays.copyOfRange(system.slopes, x.length, x.length + template.lossRows());
    if (!Vectors.isFinite(x) || !Vectors.isFinite(y) || !Vectors.isFinite(lossSlopes)) {
      return null;
    }
    template.g().project(x);
    return Point.of(x, y, lossSlopes);
  }

  private double objective() {
    double[] x = Arrays.copyOf(system.values, template.variables());
    double sum =
        segments.constant
            + Vectors.dot(template.linear(), x)
            + Vectors.dot(links.quadraticTimes(x), x) / 2;
    for (int s = 0; s < segments.count; s++) {
      sum +=
          (segments.signs[s] * segments.slopes[s] + segments.bends[s] * at.gaps[s] / 2)
              * at.gaps[s];
    }
    for (int node = 0; node < scales.length; node++) {
      double value = system.values[node];
      sum +=
          segments.isSmooth(node)
              ? value * (segments.smoothSlopes[node] + segments.curvatures[node] * value / 2)
              : 0;
    }
    return sum;
  }

  private void measureRoom(double share) {
    primalLength = share * PrimalDualPoint.room(at.gaps, step.gaps, 1 / share);
    dualLength = share * PrimalDualPoint.room(at.prices, step.prices, 1 / share);
    if (!segments.linear) {
      primalLength = Math.min(primalLength, dualLength);
      dualLength = primalLength;
    }
  }

  private void advance() {
    for (int p = 0; p < changes.length; p++) {
      at.gaps[p] += primalLength * step.gaps[p];
      at.prices[p] += dualLength * step.prices[p];
    }
    for (int node = 0; node < scales.length; node++) {
      at.unknowns[node] +=
          (node < template.variables() ? primalLength : dualLength) * step.unknowns[node];
    }
    system.evaluate(at);
  }

  /**
   * Starts from the least x that meets the constraints, moved well inside its bounds. That and the
   * least prices that meet the dual's constraints are each one full step from tiny gaps and prices.
   */
  private void start(boolean rebalance) {
    double[] units = new double[segments.pairs];
    for (int s = 0; s < segments.count; s++) {
      units[s] = 1 / Math.sqrt(scales[segments.nodes[s]]);
      at.gaps[s] = TINY * units[s];
      at.prices[s] = TINY / units[s];
      int upper = segments.upperPairs[s];
      if (upper >= 0) {
        units[upper] = units[s];
        at.gaps[upper] = segments.lengths[s];
        at.prices[upper] = 0;
      }
    }
    system.evaluate(at);
    system.factor(at);
    system.solve(at, changes, step);
    double[] withCosts = step.gaps.clone();
    for (int s = 0; s < segments.count; s++) {
      // This change cancels the costs.
      changes[s] =
          at.gaps[s] * segments.signs[s] * (segments.slopes[s] - system.slopes[segments.nodes[s]]);
    }
    system.solve(at, changes, step);
    double gap = 0;
    double price = 0;
    for (int s = 0; s < segments.count; s++) {
      gap = Math.max(gap, Math.abs(step.gaps[s] / units[s]));
      price = Math.max(price, Math.abs((withCosts[s] - step.gaps[s]) / units[s]));
    }
    // With no right-hand side, the boxes alone give x its size.
    double logs = 0;
    for (int p = segments.count; p < units.length; p++) {
      logs += Math.log(at.gaps[p] / units[p]);
    }
    gap =
        units.length > segments.count
            ? Math.max(gap, Math.exp(logs / (units.length - segments.count)))
            : gap;
    if (rebalance && Math.min(gap, price) > TINY) {
      System.arraycopy(Vectors.scaled(price / gap, scales), 0, scales, 0, scales.length);
    } else {
      gap = Math.max(gap, price) > TINY ? Math.max(gap, price) : 1;
      price = gap;
    }
    primalLength = 1;
    dualLength = 0;
    advance();
    for (int p = 0; p < units.length; p++) {
      at.gaps[p] = Math.max(at.gaps[p], gap * units[p]);
      at.prices[p] = gap * price / at.gaps[p];
    }
    system.evaluate(at);
  }
}
