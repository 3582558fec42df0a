package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import org.jspecify.annotations.Nullable;

/**
 * The nodes' functions as an interior-point method needs them. A node is either smooth, with the
 * slope slope + curvature × value, or its value is base + Σ sign_s t_s over up to two segments,
 * with each t_s in [0, length_s] at the cost sign_s slope_s t_s + bend_s t_s² / 2. With no segment
 * it is fixed.
 */
public final class Segments {
  final ScalarFunction[] functions;
  final double[] bases;
  // NaN for a node that is not smooth.
  final double[] curvatures;
  final double[] smoothSlopes;

  final int[] nodes;
  final double[] signs;
  final double[] slopes;
  final double[] bends;
  final double[] lengths;
  // Pair s bounds t_s below. This is the pair that bounds it above, or −1.
  final int[] upperPairs;
  int count;
  public int pairs;
  boolean linear;
  // The objective with every smooth node at 0 and every other at its base.
  double constant;

  private Segments(CompiledProblem problem) {
    functions = KktMatrix.functions(problem);
    int size = functions.length;
    bases = new double[size];
    curvatures = Vectors.filled(size, Double.NaN);
    smoothSlopes = new double[size];
    nodes = new int[2 * size];
    signs = new double[2 * size];
    slopes = new double[2 * size];
    linear = problem.losses().isEmpty() && problem.quadratics().isEmpty();
    bends = new double[2 * size];
    lengths = new double[2 * size];
    upperPairs = new int[2 * size];
    constant = problem.source().constant();
  }

  /**
   * Returns null unless every loss is quadratic and every other function a {@link
   * PiecewiseQuadratic}.
   */
  public static @Nullable Segments of(CompiledProblem problem) {
    if (!problem.losses().stream().allMatch(LossRows::isQuadratic)) {
      return null;
    }
    Segments all = new Segments(problem);
    for (LossRows loss : problem.losses()) {
      for (int i = 0; i < loss.size(); i++) {
        int node = problem.variables() + loss.offset() + i;
        all.curvatures[node] = loss.scalars()[i].curvature();
        all.smoothSlopes[node] = loss.scalars()[i].derivative(0);
        all.constant += loss.scalars()[i].value(0);
      }
    }
    PiecewiseQuadratic[] shapes = PiecewiseQuadratic.ofEach(all.functions);
    if (shapes == null) {
      return null;
    }
    for (int node = 0; node < shapes.length; node++) {
      if (!all.isSmooth(node)) {
        all.add(node, shapes[node]);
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

  private void add(int node, PiecewiseQuadratic shape) {
    double base = shape.kink();
    if (!shape.isCorner(base)) {
      // The end nearer to 0 loses fewer digits of x.
      base = Math.abs(shape.lower()) <= Math.abs(shape.upper()) ? shape.lower() : shape.upper();
    }
    bases[node] = Double.isFinite(base) ? base : 0;
    double bend = shape.curvature() * (bases[node] - shape.kink());
    if (Double.isFinite(base)) {
      add(node, -1, base - shape.lower(), shape.slopeBelow() + bend, shape.curvature());
      add(node, 1, shape.upper() - base, shape.slopeAbove() + bend, shape.curvature());
    } else {
      curvatures[node] = shape.curvature();
      smoothSlopes[node] = shape.slopeAbove() + bend;
    }
    linear &= shape.curvature() == 0;
    constant += functions[node].value(bases[node]);
  }

  private void add(int node, double sign, double length, double slope, double curvature) {
    if (length > 0) {
      nodes[count] = node;
      signs[count] = sign;
      lengths[count] = length;
      bends[count] = curvature;
      slopes[count++] = slope;
    }
  }
}
