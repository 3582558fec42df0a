package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Group;
import java.util.Arrays;
import java.util.List;

/**
 * The second-order cones of an interior-point step, in the scaling of Nesterov and Todd. A cone's
 * rows have the slack s = Kx − apex and the multiplier z = −y, both inside the cone. With J =
 * diag(1, −1, …), the scaling W has W² = η² (2ww' − J) and Wz = W⁻¹s = λ. The linearised
 * complementarity λ∘(WΔz + W⁻¹Δs) = d is then Δs = W²Δy + W(λ∖d), where ∘ is the Jordan product and
 * ∖ its inverse. Vectors are indexed by node.
 */
final class Cones {
  // Cone c has the nodes from starts[c], its head, to before ends[c].
  final int[] starts;
  final int[] ends;
  final double[] apex;
  final double[] w;
  final double[] etas;
  private final double[] lambda;
  private final double[] changes;
  private final double[] first;
  private final double[] second;

  /** Takes a problem whose only vector functions are cones of rows. */
  Cones(CompiledProblem problem) {
    List<Group> groups = problem.nodes().functions().groups();
    starts = groups.stream().mapToInt(Group::from).toArray();
    ends = groups.stream().mapToInt(Group::to).toArray();
    etas = new double[starts.length];
    apex = new double[groups.isEmpty() ? 0 : problem.nodes().count()];
    for (Group group : groups) {
      for (int node = group.from(); node < group.to(); node++) {
        apex[node] = SecondOrderCone.apex(group.function(), node - group.from());
      }
    }
    w = new double[apex.length];
    lambda = new double[apex.length];
    changes = new double[apex.length];
    first = new double[apex.length];
    second = new double[apex.length];
  }

  /** Returns whether a problem has no vector function but cones of rows. */
  static boolean areAllBlocks(CompiledProblem problem) {
    return problem.g().groups().isEmpty()
        && problem.coupled().stream()
            .allMatch(
                term ->
                    term.h().groups().stream()
                        .allMatch(group -> SecondOrderCone.is(group.function())));
  }

  int count() {
    return starts.length;
  }

  /** Returns the sum of the cones' weights. */
  double weight() {
    double sum = 0;
    for (int c = 0; c < starts.length; c++) {
      sum += weight(c);
    }
    return sum;
  }

  /**
   * Returns the factor on a cone's barrier. With 1, a long cone beside many bounds gets so near its
   * boundary that it blocks every step.
   */
  double weight(int c) {
    return Math.max(1, (ends[c] - starts[c]) / 3.0);
  }

  /** Returns Σ s·z after steps of these lengths. */
  double complementarity(PrimalDualPoint at, PrimalDualPoint step, double primal, double dual) {
    double sum = 0;
    for (int c = 0; c < starts.length; c++) {
      double own = 0;
      for (int i = starts[c]; i < ends[c]; i++) {
        own -=
            (at.coneSlacks[i] + primal * step.coneSlacks[i])
                * (at.unknowns[i] + dual * step.unknowns[i]);
      }
      sum += Math.abs(own);
    }
    return sum;
  }

  /** Computes the scaling at a point, and makes d = 0. */
  void scale(PrimalDualPoint at) {
    double[] s = at.coneSlacks;
    double[] y = at.unknowns;
    for (int c = 0; c < starts.length; c++) {
      int head = starts[c];
      double sizeOfS = Math.sqrt(determinant(c, s));
      double sizeOfZ = Math.sqrt(determinant(c, y));
      double product = -(s[head] * y[head] + tailDot(c, s, y)) / sizeOfS / sizeOfZ;
      double twiceGamma = Math.sqrt(2 * (1 + Math.max(1, product)));
      for (int i = head + 1; i < ends[c]; i++) {
        w[i] = (s[i] / sizeOfS + y[i] / sizeOfZ) / twiceGamma;
      }
      w[head] = Math.sqrt(1 + tailDot(c, w, w));
      etas[c] = Math.sqrt(sizeOfS / sizeOfZ);
      // This form of Wz does not cancel near the boundary.
      double gamma = twiceGamma / 2;
      double size = Math.sqrt(sizeOfS * sizeOfZ);
      double headOfS = s[head] / sizeOfS;
      double headOfZ = -y[head] / sizeOfZ;
      double ofS = size * (gamma + headOfZ) / (headOfS + headOfZ + twiceGamma) / sizeOfS;
      double ofY = -size * (gamma + headOfS) / (headOfS + headOfZ + twiceGamma) / sizeOfZ;
      lambda[head] = size * gamma;
      for (int i = head + 1; i < ends[c]; i++) {
        lambda[i] = ofS * s[i] + ofY * y[i];
      }
    }
    Arrays.fill(changes, 0);
  }

  /** Makes d = −λ∘λ, which aims at the boundary. */
  void predict() {
    for (int c = 0; c < starts.length; c++) {
      addJordanProduct(c, -1, lambda, lambda);
    }
  }

  /** Adds target × e − trust × (W⁻¹Δs)∘(WΔz) to d. */
  void correct(PrimalDualPoint step, double target, double trust) {
    for (int c = 0; c < starts.length; c++) {
      applyScaling(c, -1, step.coneSlacks, first);
      applyScaling(c, 1, step.unknowns, second);
      addJordanProduct(c, trust, first, second);
      changes[starts[c]] += weight(c) * target;
    }
  }

  /** Writes W(λ∖d) at the cones' nodes. */
  void writeShifts(double[] shifts) {
    for (int c = 0; c < starts.length; c++) {
      int head = starts[c];
      first[head] =
          (lambda[head] * changes[head] - tailDot(c, lambda, changes)) / determinant(c, lambda);
      for (int i = head + 1; i < ends[c]; i++) {
        first[i] = (changes[i] - first[head] * lambda[i]) / lambda[head];
      }
      applyScaling(c, 1, first, shifts);
    }
  }

  /** Adds W²v to a sum. */
  void addSquareTimes(double[] v, double[] sum) {
    for (int c = 0; c < starts.length; c++) {
      int head = starts[c];
      double square = etas[c] * etas[c];
      double along = 2 * (w[head] * v[head] + tailDot(c, w, v));
      sum[head] += square * (along * w[head] - v[head]);
      for (int i = head + 1; i < ends[c]; i++) {
        sum[i] += square * (along * w[i] + v[i]);
      }
    }
  }

  /**
   * Returns the longest step along a change, up to a limit, that keeps v inside each cone or its
   * negative.
   */
  double stepToBoundary(double[] v, double[] change, double limit) {
    double inverse = 1 / limit;
    for (int c = 0; c < starts.length; c++) {
      int head = starts[c];
      // The change is boosted to where v is the axis, and there its least eigenvalue gives the
      // step.
      double size = Math.copySign(Math.sqrt(determinant(c, v)), v[head]);
      double along = (v[head] * change[head] - tailDot(c, v, change)) / size;
      double factor = (along + change[head]) / (v[head] + size);
      double square = 0;
      for (int i = head + 1; i < ends[c]; i++) {
        double across = change[i] - factor * v[i];
        square += across * across;
      }
      inverse = Math.max(inverse, Math.sqrt(square) / Math.abs(size) - along / size);
    }
    return 1 / inverse;
  }

  /**
   * Moves a slack well inside its cone, and gives it the multiplier with s∘z = weight × product ×
   * e.
   */
  void centre(int c, PrimalDualPoint at, double leastHeight, double product) {
    int head = starts[c];
    double[] s = at.coneSlacks;
    double radius = Math.sqrt(tailDot(c, s, s));
    s[head] = Math.max(s[head], radius + Math.max(radius, leastHeight));
    double factor = weight(c) * product / determinant(c, s);
    for (int i = head; i < ends[c]; i++) {
      at.unknowns[i] = (i == head ? -factor : factor) * s[i];
    }
  }

  /** Writes Wv for a power of 1, and W⁻¹v for −1. */
  private void applyScaling(int c, int power, double[] v, double[] out) {
    int head = starts[c];
    double eta = power > 0 ? etas[c] : 1 / etas[c];
    double tail = tailDot(c, w, v);
    double along = power * v[head] + tail / (1 + w[head]);
    out[head] = eta * (w[head] * v[head] + power * tail);
    for (int i = head + 1; i < ends[c]; i++) {
      out[i] = eta * (v[i] + along * w[i]);
    }
  }

  private void addJordanProduct(int c, double factor, double[] a, double[] b) {
    int head = starts[c];
    changes[head] += factor * (a[head] * b[head] + tailDot(c, a, b));
    for (int i = head + 1; i < ends[c]; i++) {
      changes[i] += factor * (a[head] * b[i] + b[head] * a[i]);
    }
  }

  /** Returns v'Jv, of which rounding must leave something. */
  private double determinant(int c, double[] v) {
    double height = Math.abs(v[starts[c]]);
    double radius = Math.sqrt(tailDot(c, v, v));
    return Math.max(height - radius, Math.ulp(height)) * (height + radius);
  }

  double tailDot(int c, double[] a, double[] b) {
    double sum = 0;
    for (int i = starts[c] + 1; i < ends[c]; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
