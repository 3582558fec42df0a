package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Supernodes;
import io.smartcd.core.internal.presolve.Presolved;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The quasi-definite KKT matrix [Q + D, K'; K, −1 / W] of a Newton step, for K the stacked M and A,
 * and D and W the curvatures of the variables and the rows. Unlike Q + D + K'WK it stays sparse if
 * K has a dense row.
 */
final class KktMatrix {
  // A column this many times longer than the mean would fill the normal equations.
  private static final double LONG_COLUMN = 15;
  // A factor that costs this much for each entry, and in all, is not worth a second ordering.
  private static final double CHEAP = 50;
  private static final double CHEAP_IN_ALL = 2e7;
  private static final double MUCH_MORE = 2;
  // The second ordering may cost this many factorisations in the first.
  private static final double WORTH = 5;
  // Eliminating the variables first is not tried if it takes this many times the products of the
  // rows.
  private static final double TALL = 8;
  // A loss's bound can far exceed its curvature, so a variable's scale is at most this times its
  // own. Not tuned.
  private static final double LEEWAY = 100;

  private final CompiledProblem problem;
  private final int variables;
  private final SparseLines links;
  private final double[] quadraticDiagonal;
  private final @Nullable BlockHessians groups;
  private final @Nullable ConeLinks cones;
  private final SparseLines pattern;

  /** Takes whether the blocks are cones of an interior-point step. */
  KktMatrix(CompiledProblem problem, boolean conic) {
    this.problem = problem;
    variables = problem.variables();
    int nodes = variables + problem.lossRows() + problem.coupledRows();
    quadraticDiagonal = new double[variables];
    int[] starts = new int[nodes + 1];
    forEachLink((i, j, value) -> starts[i + 1]++);
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    int[] next = starts.clone();
    int[] indices = new int[starts[nodes]];
    double[] entries = new double[indices.length];
    forEachLink(
        (i, j, value) -> {
          indices[next[i]] = j;
          entries[next[i]++] = value;
        });
    links = new SparseLines(starts, indices, entries, nodes);
    List<Block> blocks = Block.of(problem);
    groups = blocks.isEmpty() || conic ? null : new BlockHessians(blocks, variables, links);
    cones = blocks.isEmpty() || !conic ? null : new ConeLinks(blocks, links);
    pattern = groups != null ? groups.pattern() : cones != null ? cones.pattern() : links;
    for (Lines q : problem.quadratics()) {
      Arrays.setAll(quadraticDiagonal, j -> quadraticDiagonal[j] + q.get(j, j));
    }
  }

  /** Returns each node's natural curvature: B_j, a loss's own, or a row's 1 / beta. */
  double[] scales(Presolved presolved, double beta) {
    double[] rowWeights = presolved.rowWeights();
    Curvatures curvatures = Curvatures.ofVariables(problem, rowWeights);

    double[] scales = new double[nodes()];
    Arrays.setAll(
        scales,
        j -> j < variables ? near(curvatures.at(j, 1 / beta), presolved.curvatures()[j]) : 0);
    for (LossRows loss : problem.losses()) {
      System.arraycopy(loss.curvatures(), 0, scales, variables + loss.offset(), loss.size());
    }
    System.arraycopy(
        Vectors.scaled(1 / beta, rowWeights),
        0,
        scales,
        scales.length - rowWeights.length,
        rowWeights.length);
    // An isolated variable is already solved, and any positive scale leaves it there.
    Arrays.setAll(scales, node -> scales[node] > 0 ? scales[node] : 1);
    return scales;
  }

  private static double near(double scale, double own) {
    return own > 0 && scale > 0 ? Math.min(own * LEEWAY, scale) : Math.max(own, scale);
  }

  /**
   * Lays out the factor, or returns null as {@link Supernodes#of} does. Eliminating the variables
   * first gives the normal equations, which are the most accurate, unless they cost much more.
   */
  @Nullable Supernodes layOut(double budget, long mostEntries) {
    boolean[] first = new boolean[size()];
    double longest = LONG_COLUMN * (1 + (double) pattern.starts()[variables] / variables);
    for (int j = 0; j < variables; j++) {
      first[j] =
          pattern.entries(j) <= longest
              && (pattern.entries(j) == 0 || pattern.index(j, 0) >= variables);
    }
    Supernodes normal =
        isTall(first) ? null : Supernodes.of(pattern, first, budget / 2, mostEntries);
    if (normal != null
        && normal.cost() <= Math.min(CHEAP * (double) pattern.entries(), CHEAP_IN_ALL)) {
      return normal;
    }
    Supernodes free =
        Supernodes.of(
            pattern,
            new boolean[size()],
            normal == null ? budget / 2 : Math.min(budget / 2, WORTH * normal.cost()),
            mostEntries);
    return normal == null || (free != null && MUCH_MORE * free.cost() < normal.cost())
        ? free
        : normal;
  }

  private boolean isTall(boolean[] first) {
    double ofVariables = 0;
    double ofRows = 0;
    for (int node = 0; node < first.length; node++) {
      double square = (double) pattern.entries(node) * pattern.entries(node);
      ofVariables += first[node] ? square : 0;
      ofRows += node >= variables ? square : 0;
    }
    return ofVariables > Math.max(TALL * ofRows, CHEAP_IN_ALL);
  }

  /** Returns the entries off the diagonal. */
  SparseLines links() {
    return links;
  }

  int nodes() {
    return links.count();
  }

  /** Returns the order of the matrix, in which a long cone has two further nodes. */
  int size() {
    return pattern.count();
  }

  /** Returns the entries off the diagonal, with the places of those that change. */
  SparseLines pattern() {
    return pattern;
  }

  /** Puts the cones' scaling in the matrix. */
  void addCones(Cones scaling, double[] diagonal) {
    if (cones != null) {
      cones.load(scaling, diagonal);
    }
  }

  /** Returns a node's diagonal entry, which is infinite for a row with no curvature. */
  double diagonal(int node, double curvature) {
    return node < variables ? curvature + quadraticDiagonal[node] : -1 / curvature;
  }

  /** Puts the blocks' curvature in the matrix. */
  void addBlocks(IntFunction<DifferencedHessian> hessians, double[] diagonal) {
    if (groups != null) {
      groups.load(hessians, diagonal);
    }
  }

  double blockCost() {
    return groups == null ? 0 : groups.cost();
  }

  /** Returns each node's value: x, then Kx. */
  double[] values(double[] x) {
    double[] values = new double[nodes()];
    System.arraycopy(x, 0, values, 0, variables);
    for (int node = variables; node < values.length; node++) {
      values[node] = links.dot(node, values);
    }
    return values;
  }

  /** Returns Qx. */
  double[] quadraticTimes(double[] x) {
    double[] product = new double[variables];
    problem.quadratics().forEach(q -> Passes.SERIAL.addTransposeTimes(q, x, product));
    return product;
  }

  /** Returns the gradient Qx + s + K'v, given the nodes' values and their derivatives (s, v). */
  double[] gradient(double[] values, double[] derivatives) {
    double[] mixed = derivatives.clone();
    System.arraycopy(values, 0, mixed, 0, variables);
    double[] gradient = new double[variables];
    Arrays.setAll(
        gradient, j -> derivatives[j] + quadraticDiagonal[j] * values[j] + links.dot(j, mixed));
    return gradient;
  }

  /** Visits the entries off the diagonal, those of Q first. Several Qs may repeat a position. */
  private void forEachLink(Matrix.EntryVisitor visitor) {
    problem
        .nodes()
        .forEachQuadraticEntry(
            (i, j, value) -> {
              if (i != j) {
                visitor.visit(i, j, value);
              }
            });
    problem
        .nodes()
        .forEachEntry(
            (i, j, value) -> {
              visitor.visit(i, j, value);
              visitor.visit(j, i, value);
            });
  }
}
