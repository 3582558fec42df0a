package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.SparseLdl;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Semismooth Newton steps with a line search on a {@link AugmentedLagrangian}, and the recentring
 * between.
 */
final class SemismoothNewton {
  private static final int MOST_STEPS = 100;
  private static final int FEW_STEPS = 10;
  private static final double FIRST_STIFFNESS = 100;
  private static final double MOST_STIFFNESS = 1e8;
  private static final int LINE_SEARCH_STEPS = 40;
  private static final double FLAT_ENOUGH = 1e-3;
  private static final double ROUNDING = 1e-14;
  // The operations that a node takes in a line search, and in the rest of a step.
  private static final double SLOPE_COST = 8;
  private static final double NODE_COST = 60;

  private final KktMatrix system;
  private final SparseLdl ldl;
  private final AugmentedLagrangian subproblem;
  private final int variables;
  private double[] values;
  private double stiffness = FIRST_STIFFNESS;
  private int steps;
  // Whether rounding, which grows with the stiffness, ended the subproblem.
  private boolean atRounding;
  private double cost;

  SemismoothNewton(KktMatrix system, SparseLdl ldl, AugmentedLagrangian subproblem, double[] x) {
    this.system = system;
    this.ldl = ldl;
    this.subproblem = subproblem;
    variables = x.length;
    values = system.values(x);
    subproblem.stiffen(stiffness);
  }

  /** Returns the operations so far. */
  double cost() {
    return cost;
  }

  /** Takes one step; returns false if the subproblem needs no more, or no step can be had. */
  boolean step() {
    double[] slopes = new double[values.length];
    subproblem.slopes(values, slopes);
    double[] gradient = system.gradient(values, slopes);
    double error =
        IntStream.range(0, variables)
            .mapToDouble(j -> gradient[j] * gradient[j] * subproblem.inverseScale(j))
            .sum();
    cost += (double) system.links().entries() + NODE_COST * values.length;
    // A subproblem is solved when its gradient is no larger than the recentring step.
    if (steps >= MOST_STEPS || (steps > 0 && error <= subproblem.squaredMove(values))) {
      return false;
    }
    double[] diagonal = new double[values.length];
    Arrays.setAll(
        diagonal, node -> system.diagonal(node, subproblem.curvature(node, values[node])));
    cost +=
        SLOPE_COST
            * (double) system.addGroups(group -> subproblem.hessian(group, values), diagonal);
    ldl.factor(diagonal);
    cost += ldl.cost();
    steps++;
    double[] solution = Arrays.copyOf(Vectors.scaled(-1, gradient), values.length);
    ldl.solve(solution);
    double[] direction = Arrays.copyOf(solution, variables);
    double length = lineSearch(direction, Vectors.dot(gradient, direction));
    double[] x = new double[variables];
    Arrays.setAll(x, j -> length > 0 ? values[j] + length * direction[j] : values[j]);
    boolean moved =
        IntStream.range(0, variables)
            .anyMatch(j -> Math.abs(x[j] - values[j]) > ROUNDING * Math.abs(values[j]));
    values = system.values(x);
    atRounding = !moved && error > subproblem.squaredMove(values);
    return moved;
  }

  /** Ends the subproblem, and stiffens the next one as far as this one's ease suggests. */
  @Nullable Point recentre() {
    Point point = subproblem.recentre(values);
    subproblem.loosen(steps <= FEW_STEPS ? 10 : steps < MOST_STEPS ? 1 : 0.1);
    stiffness = Math.max(1, Math.min(MOST_STIFFNESS, stiffness * growth()));
    subproblem.stiffen(stiffness);
    steps = 0;
    atRounding = false;
    return point;
  }

  private double growth() {
    if (atRounding) {
      return 0.1;
    }
    if (steps >= MOST_STEPS) {
      return 0.3;
    }
    return steps <= FEW_STEPS ? 10 : steps <= 3 * FEW_STEPS ? 3 : 1.5;
  }

  /** Returns where the derivative along a direction is about 0, by false position and bisection. */
  private double lineSearch(double[] direction, double firstSlope) {
    if (!(firstSlope < 0)) {
      return 0;
    }
    double[] change = system.values(direction);
    double[] bend = system.quadraticTimes(direction);
    double linear = Vectors.dot(bend, values);
    double quadratic = Vectors.dot(bend, direction);
    double low = 0;
    double lowSlope = firstSlope;
    double high = Double.POSITIVE_INFINITY;
    double highSlope = Double.NaN;
    double[] trial = new double[values.length];
    double[] slopes = new double[values.length];
    double t = 1;
    for (int k = 0; k < LINE_SEARCH_STEPS; k++) {
      System.arraycopy(values, 0, trial, 0, trial.length);
      Vectors.add(t, change, trial);
      subproblem.slopes(trial, slopes);
      double slope = linear + t * quadratic + Vectors.dot(change, slopes);
      cost += SLOPE_COST * values.length;
      if (Math.abs(slope) <= -FLAT_ENOUGH * firstSlope) {
        return t;
      }
      if (slope < 0) {
        low = t;
        lowSlope = slope;
      } else {
        high = t;
        highSlope = slope;
      }
      double secant = low + (high - low) * lowSlope / (lowSlope - highSlope);
      t =
          Double.isInfinite(high)
              ? 2 * t
              : k % 2 == 0 ? secant : low > 0 ? Math.sqrt(low * high) : high / 10;
    }
    return Double.isInfinite(high) ? low : high;
  }
}
