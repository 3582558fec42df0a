package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.OrthonormalBasis;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Nodes;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Replaces free variables whose columns are few and nearly dependent by x = Tz, for a T that makes
 * those columns orthonormal.
 */
public final class BasisChange {
  // These are not tuned. The columns must be this full, because the new ones are dense.
  private static final double LEAST_FILL = 0.25;
  private static final double MOST_OPERATIONS = 2e8;
  private static final double ILL_CONDITIONED = 10;
  private static final double DEPENDENT = 1e-13;

  private final CompiledProblem problem;
  private final int[] free;
  // The column of T for each free variable, which is 0 for one that depends on the others.
  private final double[][] transform;

  private BasisChange(CompiledProblem problem, int[] free, OrthonormalBasis basis) {
    this.problem = problem;
    this.free = free;
    transform = new double[free.length][free.length];
    int[] kept = basis.independent();
    for (int k = 0; k < kept.length; k++) {
      double[] unit = new double[kept.length];
      unit[k] = 1;
      transform[kept[k]] = basis.original(unit);
    }
  }

  /** The {@link PresolveStep}. It follows an {@link OriginShift}, so that z starts at 0. */
  public static Presolved apply(Presolved current) {
    CompiledProblem problem = current.problem();
    Nodes nodes = problem.nodes();
    double[] start = current.start().x();
    int[] free =
        Arrays.stream(problem.structure().unpenalised())
            .filter(
                j -> nodes.curvatures()[j] == 0 && start[j] == 0 && Underflow.isLinked(problem, j))
            .toArray();
    int variables = problem.variables();
    int rows = nodes.count() - variables;
    double dense = (double) rows * free.length;
    double stored =
        nodes.rowMatrices().stream()
            .mapToDouble(columns -> Arrays.stream(free).map(columns::entries).sum())
            .sum();
    if (free.length < 2
        || stored < LEAST_FILL * dense
        || dense * free.length > MOST_OPERATIONS
        || !problem.functions().isEmpty()) {
      return current;
    }
    SparseMatrixBuilder columns = Matrix.sparse(rows, free.length);
    nodes.forEachEntry(
        (i, j, value) -> {
          int k = Arrays.binarySearch(free, j);
          if (k >= 0) {
            columns.add(i - variables, k, value);
          }
        });
    double[] roots = new double[rows];
    int first = problem.lossRows();
    Arrays.setAll(
        roots,
        i ->
            Math.sqrt(
                i < first ? nodes.curvatures()[variables + i] : current.rowWeights()[i - first]));
    OrthonormalBasis basis =
        new OrthonormalBasis(columns.build(), false, roots, DEPENDENT, () -> false);
    if (!(basis.condition() > ILL_CONDITIONED)) {
      return current;
    }
    BasisChange change = new BasisChange(problem, free, basis);
    double[] curvatures = current.curvatures().clone();
    Arrays.stream(free).forEach(j -> curvatures[j] = 0);
    return current
        .scaled(current.rowWeights(), curvatures)
        .changedTo(change.changed(), current.start(), change::restored);
  }

  private CompiledProblem changed() {
    Problem source = problem.source();
    double[] linear = problem.linear().clone();
    double[] costs = timesTransform(k -> problem.linear()[free[k]]);
    IntStream.range(0, free.length).forEach(k -> linear[free[k]] = costs[k]);
    ProblemBuilder builder =
        Problem.builder()
            .linear(linear)
            .constant(source.constant())
            .separable(source.separable())
            .blocks(problem.blockSizes());
    source.losses().forEach(term -> builder.smooth(term.loss(), changed(term.matrix())));
    source.coupled().forEach(term -> builder.coupled(term.function(), changed(term.matrix())));
    return problem.changedTo(builder.build(), problem.quadratics());
  }

  private Matrix changed(Matrix matrix) {
    SparseMatrixBuilder changed = Matrix.sparse(matrix.rows(), matrix.columns());
    matrix.forEachNonzero(
        (i, j, value) -> {
          if (Arrays.binarySearch(free, j) < 0) {
            changed.add(i, j, value);
          }
        });
    for (int i = 0; i < matrix.rows(); i++) {
      int row = i;
      double[] entries = timesTransform(k -> matrix.get(row, free[k]));
      for (int k = 0; k < free.length; k++) {
        changed.add(i, free[k], entries[k]);
      }
    }
    return changed.build();
  }

  /** Most digits of these products cancel. */
  private double[] timesTransform(IntToDoubleFunction entries) {
    double[] row = IntStream.range(0, free.length).mapToDouble(entries).toArray();
    return Arrays.stream(transform)
        .mapToDouble(column -> new CompensatedSum(0).addProducts(row, column).value())
        .toArray();
  }

  private Point restored(Point point) {
    double[] x = point.x();
    double[] part = new double[free.length];
    IntStream.range(0, free.length).forEach(k -> Vectors.add(x[free[k]], transform[k], part));
    IntStream.range(0, free.length).forEach(k -> x[free[k]] = part[k]);
    return Vectors.isFinite(x) ? Point.of(x, point.y(), point.lossSlopes()) : point;
  }
}
