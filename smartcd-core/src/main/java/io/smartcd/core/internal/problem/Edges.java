package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.DisjointSets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of A that are the edges of a graph. Row e is scale_e (x[to_e] − x[from_e]) with from_e &lt;
 * to_e, and its function is linear on each side of 0, as l1 and a sign constraint are. An empty row
 * is a loop at 0.
 *
 * @param least the lower limit on the flow scale_e y_e, which holds where the difference is
 *     negative
 * @param most the upper limit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Edges(int[] from, int[] to, double[] scales, double[] least, double[] most) {
  /** Returns null unless every row is such an edge. */
  static @Nullable Edges of(CompiledProblem problem) {
    int rows = problem.coupledRows();
    if (problem.structure().hasGroups()
        || problem.coupled().stream().mapToLong(term -> term.columns().entries()).sum()
            > 2L * rows) {
      return null;
    }
    Edges edges =
        new Edges(
            new int[rows], new int[rows], new double[rows], new double[rows], new double[rows]);
    return problem.coupled().stream().allMatch(term -> edges.addEnds(term) && edges.addLimits(term))
        ? edges
        : null;
  }

  /** Returns whether edge e joins e and e + 1, for all the neighbours among so many variables. */
  public boolean isChain(int variables) {
    for (int e = 0; e < from.length; e++) {
      if (e < variables - 1 ? from[e] != e || to[e] != e + 1 : scales[e] != 0) {
        return false;
      }
    }
    return from.length >= variables - 1;
  }

  /**
   * Replaces v by its weighted mean over each region that the unsaturated edges join. Their flows
   * cancel in that mean, so it is exact as soon as the saturated edges are the right ones.
   */
  public void fuse(double[] y, double[] weights, double[] v) {
    DisjointSets regions = new DisjointSets(v.length);
    for (int e = 0; e < from.length; e++) {
      double flow = y[e] * Math.signum(scales[e]);
      if (least[e] / Math.abs(scales[e]) < flow && flow < most[e] / Math.abs(scales[e])) {
        regions.join(from[e], to[e]);
      }
    }
    double[] sums = new double[v.length];
    double[] totals = new double[v.length];
    for (int j = 0; j < v.length; j++) {
      int root = regions.root(j);
      sums[root] += weights[j] * (v[j] - v[root]);
      totals[root] += weights[j];
    }
    for (int j = 0; j < v.length; j++) {
      sums[j] = totals[j] > 0 ? v[j] + sums[j] / totals[j] : 0;
    }
    for (int j = 0; j < v.length; j++) {
      v[j] = sums[regions.root(j)];
    }
  }

  private boolean addEnds(CoupledRows term) {
    Lines columns = term.columns();
    int[] counts = new int[term.size()];
    for (int j = 0; j < columns.count(); j++) {
      for (int k = 0, end = columns.entries(j); k < end; k++) {
        double value = columns.value(j, k);
        int e = term.offset() + columns.index(j, k);
        int count = value == 0 ? 0 : ++counts[columns.index(j, k)];
        if (count == 1) {
          from[e] = j;
          scales[e] = -value;
        } else if (count == 2 && value == scales[e]) {
          to[e] = j;
        } else if (count > 0) {
          return false;
        }
      }
    }
    return Arrays.stream(counts).noneMatch(count -> count == 1);
  }

  private boolean addLimits(CoupledRows term) {
    PiecewiseQuadratic.Finder shapes = new PiecewiseQuadratic.Finder();
    ScalarFunction[] functions = term.h().scalars();
    for (int i = 0; i < functions.length; i++) {
      PiecewiseQuadratic shape = shapes.of(functions[i]);
      if (shape == null
          || shape.curvature() != 0
          || shape.kink() != 0
          || (shape.lower() != 0 && Double.isFinite(shape.lower()))
          || (shape.upper() != 0 && Double.isFinite(shape.upper()))) {
        return false;
      }
      int e = term.offset() + i;
      // A function's own limits are exact, where those of its shape are fitted.
      double below =
          shape.lower() == 0
              ? Double.NEGATIVE_INFINITY
              : finiteOr(functions[i].minSlope(), shape.slopeBelow());
      double above =
          shape.upper() == 0
              ? Double.POSITIVE_INFINITY
              : finiteOr(functions[i].maxSlope(), shape.slopeAbove());
      least[e] = scales[e] == 0 ? 0 : scales[e] * (scales[e] > 0 ? below : above);
      most[e] = scales[e] == 0 ? 0 : scales[e] * (scales[e] > 0 ? above : below);
    }
    return true;
  }

  private static double finiteOr(double value, double otherwise) {
    return Double.isFinite(value) ? value : otherwise;
  }
}
