package io.smartcd.core.internal.newton;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.core.internal.model.CoupledRows;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One step of the proximal method of multipliers: min f(x) + h_β(Ax) + g_γ(x) + ρ‖x − ẋ‖² / 2, in
 * which g is smoothed as h is.
 *
 * <p>It is a quadratic form plus a smooth function of each node. The nodes are the entries of x,
 * then those of Mx, then those of Ax.
 */
final class Subproblem {
  // Second derivatives are differences over this share of an argument.
  private static final double PROBE = 1e-7;
  // ρ is this share of B_j, over the stiffness.
  private static final double DAMPING = 0.1;

  private final Template template;
  private final int variables;
  private final int firstCoupled;
  private final ScalarFunction[] functions;
  private final ScalarLoss[] losses;
  // For g and h, each node's 1 / γ or 1 / β at a stiffness of 1, and its dual centre.
  private final double[] scales;
  private final double[] centre;
  private final double[] anchor;
  private final double[] damping;
  private double stiffness = 1;

  /** Takes each node's natural curvature. */
  Subproblem(Template template, double[] natural, Point start) {
    this.template = template;
    variables = template.variables();
    firstCoupled = variables + template.lossRows();
    int nodes = natural.length;
    functions = NewtonSystem.functions(template);
    losses =
        template.losses().stream()
            .flatMap(loss -> Arrays.stream(loss.scalars()))
            .toArray(ScalarLoss[]::new);
    scales = natural.clone();
    Arrays.fill(scales, variables, firstCoupled, 0);
    damping = Arrays.copyOf(scales, variables);
    anchor = start.x();
    centre = new double[nodes];
    double[] y = start.y();
    System.arraycopy(y, 0, centre, firstCoupled, y.length);
    double[] gradient = template.smoothGradient(anchor);
    for (CoupledRows term : template.coupled()) {
      Vectors.addTransposeTimes(
          term.columns(),
          Arrays.copyOfRange(y, term.offset(), term.offset() + term.size()),
          gradient);
    }
    IntStream.range(0, variables)
        .forEach(
            j ->
                centre[j] =
                    functions[j].conjugateProx(scales[j] * anchor[j] - gradient[j], scales[j]));
  }

  /** Sets the factor on every penalty, and on the reciprocal of ρ. */
  void stiffen(double factor) {
    stiffness = factor;
  }

  /** Returns the derivative of a node's function at a value. */
  double slope(int node, double value) {
    if (node >= variables && node < firstCoupled) {
      return losses[node - variables].derivative(value);
    }
    double dual = dual(node, value);
    return node < variables
        ? dual + template.linear()[node] + damping(node) * (value - anchor[node])
        : dual;
  }

  /** Returns the second derivative of a node's function at a value. */
  double curvature(int node, double value) {
    if (node >= variables && node < firstCoupled) {
      ScalarLoss loss = losses[node - variables];
      return loss.isQuadratic() ? loss.curvature() : Math.max(0, loss.secondDerivative(value));
    }
    double step = stiffness * scales[node];
    double shifted = centre[node] + step * value;
    double dual = functions[node].conjugateProx(shifted, step);
    // Where the dual is 0 the nearest kink may be at any distance, so the probe must be tiny.
    double probe =
        Math.max(PROBE * Math.abs(dual), Math.max(1024 * Math.ulp(shifted), Double.MIN_NORMAL));
    double share = (functions[node].conjugateProx(shifted + probe, step) - dual) / probe;
    return step * (share > 0.99 ? 1 : share < 0.01 && dual == 0 ? 0 : Math.max(0, share))
        + (node < variables ? damping(node) : 0);
  }

  /** Returns the weight in which a variable's squared gradient is in objective units. */
  double inverseScale(int variable) {
    return 1 / scales[variable];
  }

  /** Returns the squared length of the step that recentring at these values would be. */
  double squaredMove(double[] values) {
    double sum = 0;
    for (int node = 0; node < values.length; node++) {
      if (scales[node] > 0) {
        double move = dual(node, values[node]) - centre[node];
        sum += move * move / scales[node];
      }
      if (node < variables) {
        sum +=
            DAMPING
                * DAMPING
                * damping[node]
                * (values[node] - anchor[node])
                * (values[node] - anchor[node]);
      }
    }
    return sum / (stiffness * stiffness);
  }

  /** Moves the centres to these values, and returns their point, or null if it is not finite. */
  @Nullable Point recentre(double[] values) {
    double[] x = new double[variables];
    for (int j = 0; j < variables; j++) {
      double step = 1 / (stiffness * scales[j]);
      x[j] = functions[j].prox(values[j] + step * centre[j], step);
    }
    System.arraycopy(values, 0, anchor, 0, variables);
    Arrays.setAll(centre, node -> scales[node] > 0 ? dual(node, values[node]) : 0);
    if (!Vectors.isFinite(x) || !Vectors.isFinite(centre)) {
      return null;
    }
    template.g().project(x);
    return Point.of(x, Arrays.copyOfRange(centre, firstCoupled, centre.length));
  }

  private double dual(int node, double value) {
    double step = stiffness * scales[node];
    return functions[node].conjugateProx(centre[node] + step * value, step);
  }

  private double damping(int variable) {
    return damping[variable] / stiffness * DAMPING;
  }
}
