package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Ldl;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Semismooth Newton steps with a line search on a {@link AugmentedLagrangian}, and the multiplier
 * updates between.
 */
final class NewtonSteps {
  // These were chosen on random problems with planted optima, and not tuned further.
  private static final int MOST_STEPS = 100;
  private static final int FEW_STEPS = 10;
  private static final double FIRST_PENALTY = 100;
  private static final double LARGEST_PENALTY = 1e8;
  private static final int LINE_SEARCH_STEPS = 40;
  private static final double FLAT_ENOUGH = 1e-3;
  private static final double ROUNDING = 1e-14;
  // A squared gradient within this multiple of its rounding is no better known.
  private static final double NOISE = 4;
  // The operations that a node takes in a trial of a line search.
  private static final double SEARCH_COST = 8;

  private final KktMatrix matrix;
  private final Ldl ldl;
  private final double stepCost;
  private final AugmentedLagrangian subproblem;
  private final int variables;
  private double[] values;
  private double penalty = FIRST_PENALTY;
  private int steps;
  // Whether rounding, which grows with the penalty parameter, ended the subproblem.
  private boolean atRounding;
  private double cost;

  NewtonSteps(KktFactor kkt, AugmentedLagrangian subproblem, double[] x) {
    matrix = kkt.matrix();
    ldl = kkt.ldl();
    stepCost = kkt.stepCost();
    this.subproblem = subproblem;
    variables = x.length;
    values = matrix.values(x);
    subproblem.setPenalty(penalty);
  }

  /** Returns the operations so far. */
  double cost() {
    return cost;
  }

  /** Returns the squared KKT residual at the end of a subproblem, in objective units. */
  double squaredResidual() {
    return subproblem.squaredMove(values);
  }

  /** Takes one step; returns false if the subproblem needs no more, or no step can be had. */
  boolean step() {
    double[] derivatives = new double[values.length];
    subproblem.derivatives(values, derivatives);
    double[] gradient = matrix.gradient(values, derivatives);
    double error =
        IntStream.range(0, variables)
            .mapToDouble(j -> gradient[j] * gradient[j] * subproblem.inverseScale(j))
            .sum();

    // A subproblem is solved when its gradient is no larger than the multiplier update.
    if (steps >= MOST_STEPS || (steps > 0 && error <= subproblem.squaredMove(values))) {
      return false;
    }
    double[] diagonal = new double[values.length];
    Arrays.setAll(diagonal, node -> subproblem.curvature(node, values[node]));
    if (steps > 0 && error <= NOISE * subproblem.squaredNoise(values, derivatives, diagonal)) {
      atRounding = true;
      return false;
    }
    Arrays.setAll(diagonal, node -> matrix.diagonal(node, diagonal[node]));
    matrix.addBlocks(block -> subproblem.hessian(block, values), diagonal);
    if (!ldl.factor(diagonal)) {
      return false;
    }
    cost += stepCost;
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
    values = matrix.values(x);
    atRounding = !moved && error > subproblem.squaredMove(values);
    return moved;
  }

  /** Ends the subproblem, and raises the penalty parameter if it took few steps. */
  @Nullable Point updateMultipliers() {
    Point point = subproblem.updateMultipliers(values);
    subproblem.reduceDamping(steps <= FEW_STEPS ? 10 : steps < MOST_STEPS ? 1 : 0.1);
    penalty = Math.max(1, Math.min(LARGEST_PENALTY, penalty * growth()));
    subproblem.setPenalty(penalty);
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
  private double lineSearch(double[] direction, double firstDerivative) {
    if (!(firstDerivative < 0)) {
      return 0;
    }
    double[] change = matrix.values(direction);
    double[] bend = matrix.quadraticTimes(direction);
    double linear = Vectors.dot(bend, values);
    double quadratic = Vectors.dot(bend, direction);
    double low = 0;
    double atLow = firstDerivative;
    double high = Double.POSITIVE_INFINITY;
    double atHigh = Double.NaN;
    double[] trial = new double[values.length];
    double[] derivatives = new double[values.length];
    double t = 1;
    for (int k = 0; k < LINE_SEARCH_STEPS; k++) {
      System.arraycopy(values, 0, trial, 0, trial.length);
      Vectors.add(t, change, trial);
      subproblem.derivatives(trial, derivatives);
      double derivative = linear + t * quadratic + Vectors.dot(change, derivatives);
      cost += SEARCH_COST * values.length;
      if (Math.abs(derivative) <= -FLAT_ENOUGH * firstDerivative) {
        return t;
      }
      if (derivative < 0) {
        low = t;
        atLow = derivative;
      } else {
        high = t;
        atHigh = derivative;
      }
      double secant = low + (high - low) * atLow / (atLow - atHigh);
      t =
          Double.isInfinite(high)
              ? 2 * t
              : k % 2 == 0 ? secant : low > 0 ? Math.sqrt(low * high) : high / 10;
    }
    return Double.isInfinite(high) ? low : high;
  }
}
