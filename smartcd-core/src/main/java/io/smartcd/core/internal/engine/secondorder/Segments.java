package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * The standard form that the interior-point method needs. A node is a variable or a row. It is
 * either smooth, with the derivative cost + curvature × value, or its value is base + Σ sign_s t_s
 * over up to two segments, with each t_s in [0, length_s] at the cost sign_s cost_s t_s +
 * quadratic_s t_s² / 2. With no segment it is fixed.
 */
final class Segments {
  final ScalarFunction[] functions;
  final double[] bases;
  // NaN for a node that is not smooth.
  final double[] curvatures;
  final double[] smoothCosts;

  final int[] nodes;
  final double[] signs;
  final double[] costs;
  final double[] quadratics;
  final double[] lengths;
  // Pair s bounds t_s below. This is the pair that bounds it above, or −1.
  final int[] upperPairs;
  int count;
  int pairs;
  boolean linear;
  // The objective with every smooth node at 0 and every other at its base.
  double constant;

  private Segments(CompiledProblem problem) {
    functions = problem.nodes().functions().scalars();
    int size = functions.length;
    bases = new double[size];
    curvatures = Vectors.filled(size, Double.NaN);
    smoothCosts = new double[size];
    nodes = new int[2 * size];
    signs = new double[2 * size];
    costs = new double[2 * size];
    linear = problem.losses().isEmpty() && problem.quadratics().isEmpty();
    quadratics = new double[2 * size];
    lengths = new double[2 * size];
    upperPairs = new int[2 * size];
    constant = problem.source().constant();
  }

  /**
   * Returns null unless every loss is quadratic and every other function a {@link
   * PiecewiseQuadratic}.
   */
  static @Nullable Segments of(CompiledProblem problem) {
    if (!problem.losses().stream().allMatch(LossRows::isQuadratic)) {
      return null;
    }
    Segments all = new Segments(problem);
    for (LossRows loss : problem.losses()) {
      for (int i = 0; i < loss.size(); i++) {
        int node = problem.variables() + loss.offset() + i;
        all.curvatures[node] = loss.scalars()[i].curvature();
        all.smoothCosts[node] = loss.scalars()[i].derivative(0);
        all.constant += loss.scalars()[i].value(0);
      }
    }
    PiecewiseQuadratic[] pieces = PiecewiseQuadratic.ofEach(all.functions);
    if (pieces == null) {
      return null;
    }
    for (int node = 0; node < pieces.length; node++) {
      if (!all.isSmooth(node)) {
        all.add(node, pieces[node]);
      }
    }
    all.pairs = all.count;
    for (int s = 0; s < all.count; s++) {
      all.upperPairs[s] = Double.isFinite(all.lengths[s]) ? all.pairs++ : -1;
    }
    return all;
  }

  boolean isSmooth(int node) {
    return curvatures[node] >= 0;
  }

  private void add(int node, PiecewiseQuadratic piece) {
    double base = piece.kink();
    if (!piece.isCorner(base)) {
      // The end nearer to 0 loses fewer digits of x.
      base = Math.abs(piece.lower()) <= Math.abs(piece.upper()) ? piece.lower() : piece.upper();
    }
    bases[node] = Double.isFinite(base) ? base : 0;
    double shift = piece.curvature() * (bases[node] - piece.kink());
    if (Double.isFinite(base)) {
      add(node, -1, base - piece.lower(), piece.slopeBelow() + shift, piece.curvature());
      add(node, 1, piece.upper() - base, piece.slopeAbove() + shift, piece.curvature());
    } else {
      curvatures[node] = piece.curvature();
      smoothCosts[node] = piece.slopeAbove() + shift;
    }
    linear &= piece.curvature() == 0;
    constant += functions[node].value(bases[node]);
  }

  private void add(int node, double sign, double length, double cost, double curvature) {
    if (length > 0) {
      nodes[count] = node;
      signs[count] = sign;
      lengths[count] = length;
      quadratics[count] = curvature;
      costs[count++] = cost;
    }
  }
}
