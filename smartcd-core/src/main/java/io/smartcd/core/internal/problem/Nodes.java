package io.smartcd.core.internal.problem;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.internal.function.Zero;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of a problem's functions in one vector: x, then Mx, then Ax. K is M stacked on A.
 */
public final class Nodes {
  private final CompiledProblem problem;
  private final int firstCoupled;
  private final CompiledSum functions;
  private final ScalarLoss[] losses;
  private final double[] curvatures;
  private @Nullable NaturalUnits units;

  Nodes(CompiledProblem problem) {
    this.problem = problem;
    firstCoupled = problem.variables() + problem.lossRows();
    SeparableSum.Builder sum =
        SeparableSum.builder()
            .add(problem.source().separable(), problem.variables())
            .add(new Zero(), problem.lossRows());
    problem.source().coupled().forEach(term -> sum.add(term.function(), term.function().length()));
    functions = new CompiledSum(sum.build());
    losses = new ScalarLoss[firstCoupled];
    curvatures = new double[count()];
    for (LossRows loss : problem.losses()) {
      System.arraycopy(loss.scalars(), 0, losses, first(loss), loss.scalars().length);
      System.arraycopy(loss.curvatures(), 0, curvatures, first(loss), loss.size());
    }
    for (int j = 0; j < problem.variables(); j++) {
      for (Lines q : problem.quadratics()) {
        curvatures[j] += q.get(j, j);
      }
      for (SmoothFunction function : problem.functions()) {
        curvatures[j] += function.curvature(j);
      }
    }
  }

  public int count() {
    return functions.scalars().length;
  }

  public int firstCoupled() {
    return firstCoupled;
  }

  public boolean isLossRow(int node) {
    return node >= problem.variables() && node < firstCoupled;
  }

  /** Returns the node of a loss's first row. */
  public int first(LossRows loss) {
    return problem.variables() + loss.offset();
  }

  /** Returns g and h over all the nodes, with zero at the rows of the losses. */
  public CompiledSum functions() {
    return functions;
  }

  /** Returns a node's scalar loss, if it has one. */
  public @Nullable ScalarLoss loss(int node) {
    return node < firstCoupled ? losses[node] : null;
  }

  /** Returns the curvature of f in each node by itself: a loss's at its rows, the rest at x. */
  public double[] curvatures() {
    return curvatures;
  }

  /**
   * Returns the same at these values of the nodes, with second derivatives for losses that have no
   * Lipschitz constant.
   */
  public double[] curvaturesAt(double[] values) {
    double[] local = curvatures.clone();
    for (LossRows loss : problem.losses()) {
      double[] r = Arrays.copyOfRange(values, first(loss), first(loss) + loss.size());
      System.arraycopy(loss.curvaturesAt(r), 0, local, first(loss), r.length);
    }
    return local;
  }

  /** Returns a node's entry of {@link LossRows#minimisers}, or NaN. */
  public double minimiser(int node) {
    for (LossRows loss : problem.losses()) {
      if (node >= first(loss) && node < first(loss) + loss.size()) {
        return loss.minimisers()[node - first(loss)];
      }
    }
    return Double.NaN;
  }

  public NaturalUnits units() {
    if (units == null) {
      units = new NaturalUnits(problem);
    }
    return units;
  }

  /** Returns each node's value at x. */
  public double[] values(double[] x) {
    double[] values = Arrays.copyOf(x, count());
    int first = x.length;
    for (Lines columns : rowMatrices()) {
      System.arraycopy(problem.passes().times(columns, x), 0, values, first, columns.length());
      first += columns.length();
    }
    return values;
  }

  /** Visits each nonzero of K, with its row as a node. */
  public void forEachEntry(Matrix.EntryVisitor visitor) {
    int first = problem.variables();
    for (Lines columns : rowMatrices()) {
      for (int j = 0; j < columns.count(); j++) {
        for (int k = 0, entries = columns.entries(j); k < entries; k++) {
          double value = columns.value(j, k);
          if (value != 0) {
            visitor.visit(first + columns.index(j, k), j, value);
          }
        }
      }
      first += columns.length();
    }
  }

  /** Visits each nonzero of each Q. */
  public void forEachQuadraticEntry(Matrix.EntryVisitor visitor) {
    problem.quadratics().forEach(q -> new StoredMatrix(q, true).forEachNonzero(visitor));
  }

  /** Returns the columns of each block of rows of K. */
  public List<Lines> rowMatrices() {
    return Stream.concat(
            problem.losses().stream().map(LossRows::columns),
            problem.coupled().stream().map(CoupledRows::columns))
        .toList();
  }
}
