package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.Nodes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of the proximal method of multipliers: min f(x) + h_β(Ax) + g_γ(x) + ρ‖x − ẋ‖² / 2, in
 * which g is smoothed as h is.
 *
 * <p>It is a quadratic form plus a smooth function of each node. The nodes are the entries of x,
 * then those of Mx, then those of Ax.
 */
final class AugmentedLagrangian {
  // Second derivatives are differences over this share of an argument.
  private static final double PROBE = 1e-7;

  // ρ is this share of B_j, over the penalty parameter.
  private static final double DAMPING = 0.1;
  private static final double LARGEST_DIVISOR = 1e12;

  private final CompiledProblem problem;
  private final int variables;
  private final int firstCoupled;
  private final ScalarFunction[] functions;
  private final Nodes nodes;
  private final SmoothBlocks smooth;
  // What a translation takes off each node, and whether ρ may fall far.
  private final double[] shifts;
  private final boolean undamped;
  // For g and h, each node's 1 / γ or 1 / β at a penalty parameter of 1, and its multiplier.
  private final double[] scales;
  private final double[] centre;
  private final double[] anchor;
  private final double[] damping;
  private final List<Group> groups;
  private final BitSet grouped = new BitSet();
  private double penalty = 1;
  private double dampingDivisor = 1;

  /** Takes each node's natural curvature, and whether the factor has twice the precision. */
  AugmentedLagrangian(CompiledProblem problem, double[] natural, Point start, boolean precise) {
    this.problem = problem;
    variables = problem.variables();
    firstCoupled = variables + problem.lossRows();
    nodes = problem.nodes();
    functions = nodes.functions().scalars();
    shifts = nodes.functions().shifts();
    smooth = new SmoothBlocks(problem);
    undamped = precise || !problem.losses().stream().allMatch(LossRows::isQuadratic);
    scales = natural.clone();
    Arrays.fill(scales, variables, firstCoupled, 0);
    damping = Arrays.copyOf(scales, variables);
    groups = nodes.functions().groups();
    for (Group group : groups) {
      double largest = Arrays.stream(group.load(scales)).max().orElseThrow();
      Arrays.fill(scales, group.from(), group.to(), largest);
      grouped.set(group.from(), group.to());
    }
    anchor = start.x();
    centre = new double[natural.length];
    double[] y = start.y();
    System.arraycopy(y, 0, centre, firstCoupled, y.length);
    double[] gradient = problem.lagrangianGradient(anchor, y);
    IntStream.range(0, variables)
        .forEach(
            j ->
                centre[j] =
                    functions[j].conjugateProx(scales[j] * anchor[j] - gradient[j], scales[j]));
    for (Group group : problem.g().groups()) {
      double step = scales[group.from()];
      Arrays.setAll(group.in(), t -> step * anchor[group.from() + t] - gradient[group.from() + t]);
      group.function().conjugateProx(group.in(), step, group.out());
      group.store(centre);
    }
  }

  /** Sets the penalty parameter: the factor on each 1 / γ and 1 / β, and on 1 / ρ. */
  void setPenalty(double factor) {
    penalty = factor;
  }

  /**
   * Divides ρ further if a loss is not quadratic or the factor is precise. The curvature may then
   * be far below its bound, as with classes that are all but separated or columns that are nearly
   * dependent, and ρ alone would hold back each step.
   */
  void reduceDamping(double factor) {
    if (undamped) {
      dampingDivisor = Math.max(1, Math.min(LARGEST_DIVISOR, dampingDivisor * factor));
    }
  }

  void derivatives(double[] values, double[] derivatives) {
    duals(values, derivatives);
    for (int j = 0; j < variables; j++) {
      derivatives[j] = derivatives[j] + problem.linear()[j] + damping(j) * (values[j] - anchor[j]);
    }
    for (int node = variables; node < firstCoupled; node++) {
      ScalarLoss loss = nodes.loss(node);
      derivatives[node] = loss == null ? 0 : loss.derivative(values[node]);
    }
    smooth.addGradients(values, derivatives);
  }

  /** Returns the second derivatives of a {@link Block}, which {@link #curvature} leaves out. */
  DifferencedHessian hessian(int block, double[] values) {
    if (block >= groups.size()) {
      return smooth.hessian(block - groups.size(), values);
    }
    Group group = groups.get(block);
    double step = shift(group, values);
    return DifferencedHessian.ofProx(
        (in, out) -> group.function().conjugateProx(in, step, out),
        group.in().clone(),
        step * shifts[group.from()],
        step);
  }

  /**
   * Returns about the squared error, in objective units, that rounding leaves in the derivatives.
   */
  double squaredNoise(double[] values, double[] derivatives, double[] curvatures) {
    double sum = 0;
    for (int node = 0; node < values.length; node++) {
      double curvature = grouped.get(node) ? penalty * scales[node] : curvatures[node];
      double noise =
          Math.ulp(
              Math.abs(derivatives[node])
                  + Math.abs(centre[node])
                  + curvature * (Math.abs(values[node]) + shifts[node]));
      double scale = nodes.isLossRow(node) ? nodes.curvatures()[node] : scales[node];
      sum += scale > 0 ? noise * (noise / scale) : 0;
    }
    return sum;
  }

  /** Returns the second derivative of a node's function at a value. */
  double curvature(int node, double value) {
    ScalarLoss loss = nodes.loss(node);
    if (loss != null) {
      return loss.isQuadratic() ? loss.curvature() : Math.max(0, loss.secondDerivative(value));
    }
    if (grouped.get(node) || nodes.isLossRow(node)) {
      return node < variables ? damping(node) : 0;
    }
    double step = penalty * scales[node];
    double shifted = centre[node] + step * value;
    double dual = functions[node].conjugateProx(shifted, step);
    // Where the dual is 0 the nearest kink may be at any distance, so the probe must be tiny.
    double probe =
        Math.max(
            PROBE * Math.abs(dual),
            Math.max(1024 * Math.ulp(Math.abs(shifted) + step * shifts[node]), Double.MIN_NORMAL));
    double share = (functions[node].conjugateProx(shifted + probe, step) - dual) / probe;
    return step * (share > 0.99 ? 1 : share < 0.01 && dual == 0 ? 0 : Math.max(0, share))
        + (node < variables ? damping(node) : 0);
  }

  /** Returns the weight in which a variable's squared gradient is in objective units. */
  double inverseScale(int variable) {
    return 1 / damping[variable];
  }

  /** Returns the squared length of the multiplier update at these values. */
  double squaredMove(double[] values) {
    double[] duals = new double[values.length];
    duals(values, duals);
    double sum = 0;
    for (int node = 0; node < values.length; node++) {
      if (scales[node] > 0) {
        double move = duals[node] - centre[node];
        sum += move * move / scales[node];
      }
      if (node < variables) {
        double move = DAMPING / dampingDivisor * (values[node] - anchor[node]);
        sum += damping[node] * move * move;
      }
    }
    return sum / (penalty * penalty);
  }

  /**
   * Moves ẋ and the multipliers to these values, and returns their point, or null if it is not
   * finite.
   */
  @Nullable Point updateMultipliers(double[] values) {
    double[] x = new double[variables];
    for (int j = 0; j < variables; j++) {
      double step = 1 / (penalty * scales[j]);
      x[j] = functions[j].prox(values[j] + step * centre[j], step);
    }
    for (Group group : problem.g().groups()) {
      double step = 1 / (penalty * scales[group.from()]);
      Arrays.setAll(group.in(), t -> values[group.from() + t] + step * centre[group.from() + t]);
      group.function().prox(group.in(), step, group.out());
      group.store(x);
    }
    System.arraycopy(values, 0, anchor, 0, variables);
    double[] duals = new double[values.length];
    duals(values, duals);
    System.arraycopy(duals, 0, centre, 0, duals.length);
    if (!Vectors.isFinite(x) || !Vectors.isFinite(centre)) {
      return null;
    }
    problem.g().project(x);
    derivatives(values, duals);
    double[] lossSlopes = Arrays.copyOfRange(duals, variables, firstCoupled);
    return Vectors.isFinite(lossSlopes)
        ? Point.of(x, Arrays.copyOfRange(centre, firstCoupled, centre.length), lossSlopes)
        : null;
  }

  /** Writes the derivatives of the smoothed g and h, and 0 for the losses. */
  private void duals(double[] values, double[] duals) {
    for (int node = 0; node < values.length; node++) {
      double step = penalty * scales[node];
      duals[node] =
          step > 0 ? functions[node].conjugateProx(centre[node] + step * values[node], step) : 0;
    }
    for (Group group : groups) {
      double step = shift(group, values);
      group.function().conjugateProx(group.in(), step, group.out());
      group.store(duals);
    }
  }

  /** Loads the argument of a group's conjugate prox, and returns its step. */
  private double shift(Group group, double[] values) {
    double step = penalty * scales[group.from()];
    for (int node = group.from(); node < group.to(); node++) {
      group.in()[node - group.from()] = centre[node] + step * values[node];
    }
    return step;
  }

  private double damping(int variable) {
    return damping[variable] / (penalty * dampingDivisor) * DAMPING;
  }
}
