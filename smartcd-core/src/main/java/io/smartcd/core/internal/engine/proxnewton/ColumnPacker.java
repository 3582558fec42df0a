package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.ImplicitLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.problem.SingleLossProblem;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Copies a working set's columns so that they stay in cache: side by side, times the roots of the
 * rows' curvatures, and with just the rows that they share, numbered as they are met. A row in one
 * column alone only adds to the diagonal.
 */
final class ColumnPacker {
  // A set with more of the entries than this is used where it lies, which also bounds the memory.
  private static final double LARGEST_SHARE = 0.4;

  private final SingleLossProblem problem;
  private final Lines columns;
  private final Iterate iterate;
  private final double[] norms;
  // For each row, how many columns touch it, and then the complement of its new number.
  private final int[] uses;

  /** Takes the squared norm of each column. */
  ColumnPacker(SingleLossProblem problem, Iterate iterate, double[] norms) {
    this.problem = problem;
    this.columns = problem.columns;
    this.iterate = iterate;
    this.norms = norms;
    uses = new int[columns instanceof DenseLines ? 0 : columns.length()];
  }

  Hessian pack(int[] set) {
    long entries = 0;
    for (int j : set) {
      entries += columns.entries(j);
    }
    boolean common = problem.hasCommonCurvature();
    if (common
        && (columns instanceof DenseLines
            || (double) entries > LARGEST_SHARE * (double) columns.entries())) {
      double[] diagonal = new double[set.length];
      for (int k = 0; k < set.length; k++) {
        diagonal[k] = problem.commonCurvature * norms[set[k]];
      }
      return new Hessian.Factored(
          columns, set, problem.commonCurvature, true, new double[set.length], diagonal);
    }
    double[] roots = common ? null : new double[columns.length()];
    for (int i = 0; roots != null && i < roots.length; i++) {
      roots[i] = Math.sqrt(iterate.curvatures[i]);
    }
    if (columns instanceof ImplicitLines implicit) {
      return packSparse(implicit.select(set), Vectors.counting(set.length), (int) entries, roots);
    }
    return columns instanceof SparseLines sparse
        ? packSparse(sparse, set, (int) entries, roots)
        : packDense((DenseLines) columns, set, Objects.requireNonNull(roots));
  }

  private static Hessian packDense(DenseLines dense, int[] set, double[] roots) {
    double[][] lines = new double[set.length][roots.length];
    double[] diagonal = new double[set.length];
    for (int k = 0; k < set.length; k++) {
      double[] column = dense.line(set[k]);
      for (int i = 0; i < roots.length; i++) {
        lines[k][i] = roots[i] * column[i];
      }
      diagonal[k] = DenseKernel.BEST.dot(lines[k], lines[k]);
    }
    return new Hessian.Factored(
        new DenseLines(lines, roots.length),
        Vectors.counting(set.length),
        1,
        false,
        new double[set.length],
        diagonal);
  }

  private Hessian packSparse(
      SparseLines sparse, int[] set, int entries, double @Nullable [] roots) {
    int[] starts = sparse.starts();
    int[] rows = sparse.indices();
    double[] values = sparse.values();
    countUses(sparse, set);
    double weight = roots == null ? problem.commonCurvature : 1;
    int[] newStarts = new int[set.length + 1];
    int[] newRows = new int[entries];
    double[] newValues = values == null && roots == null ? null : new double[entries];
    double[] apart = new double[set.length];
    double[] diagonal = new double[set.length];
    int size = 0;
    int height = 0;
    for (int k = 0; k < set.length; k++) {
      double alone = 0;
      double all = 0;
      for (int e = starts[set[k]], end = starts[set[k] + 1]; e < end; e++) {
        int i = rows[e];
        double value = (values == null ? 1 : values[e]) * (roots == null ? 1 : roots[i]);
        all += value * value;
        if (uses[i] == 1) {
          alone += value * value;
          continue;
        }
        if (uses[i] > 1) {
          uses[i] = ~height++;
        }
        if (newValues != null) {
          newValues[size] = value;
        }
        newRows[size++] = ~uses[i];
      }
      newStarts[k + 1] = size;
      apart[k] = weight * alone;
      diagonal[k] = weight * all;
    }
    return new Hessian.Factored(
        new SparseLines(newStarts, newRows, newValues, height),
        Vectors.counting(set.length),
        weight,
        false,
        apart,
        diagonal);
  }

  private void countUses(SparseLines sparse, int[] set) {
    Arrays.fill(uses, 0);
    int[] rows = sparse.indices();
    for (int j : set) {
      for (int e = sparse.starts()[j], end = sparse.starts()[j + 1]; e < end; e++) {
        uses[rows[e]]++;
      }
    }
  }
}
