package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.function.Domains;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The standard form that the interior-point method needs. A node is a variable or a row. It is
 * either smooth, with the derivative cost + curvature × value, or its value is base + Σ sign_s t_s
 * over up to two segments, with each t_s in [0, length_s] at the cost sign_s cost_s t_s +
 * quadratic_s t_s² / 2. With no segment it is fixed, or in one of the {@link Cones}. A curved
 * function has the cost and quadratic of its tangent parabola.
 */
final class Segments {
  final ScalarFunction[] functions;
  final Cones cones;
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
  // The segments of curved functions.
  private final BitSet curved = new BitSet();

  private Segments(CompiledProblem problem) {
    functions = problem.nodes().functions().scalars();
    cones = new Cones(problem);
    int size = functions.length;
    bases = Arrays.copyOf(cones.apex, size);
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
   * Takes quadratic losses. Returns null unless every scalar function is a {@link
   * PiecewiseQuadratic}, or curved: smooth inside a domain that has an end.
   */
  static @Nullable Segments of(CompiledProblem problem) {

    Segments all = new Segments(problem);
    for (LossRows loss : problem.losses()) {
      for (int i = 0; i < loss.size(); i++) {
        int node = problem.variables() + loss.offset() + i;
        all.curvatures[node] = loss.scalars()[i].curvature();
        all.smoothCosts[node] = loss.scalars()[i].derivative(0);
        all.constant += loss.scalars()[i].value(0);
      }
    }
    CompiledSum sum = problem.nodes().functions();
    PiecewiseQuadratic.Finder shapes = new PiecewiseQuadratic.Finder();
    for (int node = 0; node < all.functions.length; node++) {
      if (!all.isSmooth(node) && sum.groupAt(node) == null && !all.addCurved(node)) {
        PiecewiseQuadratic piece = shapes.of(all.functions[node]);
        if (piece == null) {
          return null;
        }
        all.add(node, piece);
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

  /** Moves each curved function's parabola to these slacks. */
  void bend(double[] slacks) {
    for (int s = curved.nextSetBit(0); s >= 0; s = curved.nextSetBit(s + 1)) {
      ScalarFunction function = functions[nodes[s]];
      double base = bases[nodes[s]];
      // A small slack would be lost in the rounding of a translated end.
      while (function instanceof Translation.Scalar moved) {
        base -= moved.shift();
        function = moved.g();
      }
      double x = base + signs[s] * Math.max(slacks[s], Math.ulp(base));
      quadratics[s] = function.interiorCurvature(x);
      costs[s] = function.interiorSlope(x) - signs[s] * quadratics[s] * slacks[s];
    }
  }

  /** Returns a segment's part of the objective. */
  double value(int s, double slack) {
    if (curved.get(s)) {
      double value = functions[nodes[s]].value(bases[nodes[s]] + signs[s] * slack);
      return Double.isFinite(value) ? value : 0;
    }
    return (signs[s] * costs[s] + quadratics[s] * slack / 2) * slack;
  }

  private boolean addCurved(int node) {
    ScalarFunction function = functions[node];
    // Nearly every function says NaN at once, which spares the search for its ends.
    if (Double.isNaN(function.interiorCurvature(1))) {
      return false;
    }
    double lower = Domains.end(function, -1);
    double upper = Domains.end(function, 1);
    if (!(lower < upper) || (Double.isInfinite(lower) && Double.isInfinite(upper))) {
      return false;
    }
    bases[node] = Double.isFinite(lower) ? lower : upper;
    curved.set(count);
    add(node, Double.isFinite(lower) ? 1 : -1, upper - lower, 0, 0);
    linear = false;
    return true;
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
