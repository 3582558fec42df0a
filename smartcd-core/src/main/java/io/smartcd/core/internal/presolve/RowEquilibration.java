package io.smartcd.core.internal.presolve;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import java.util.Arrays;

/**
 * Scales the rows of A by Ruiz's equilibration, and then to unit norm. The scaling is a weight D_i
 * on each row's smoothing, so A is not copied and the multipliers need no postsolve. Columns need
 * no scaling, because each block's step already adapts to its column.
 */
public final class RowEquilibration {
  // Passes of Ruiz's method before the rows get unit norm. More changed little on Netlib's LPs, and
  // alternating 2-norm passes in their place solved fewer.
  private static final int RUIZ_PASSES = 3;

  private final CompiledProblem problem;
  private final double[] rows;
  private final double[] columns;

  private RowEquilibration(CompiledProblem problem) {
    this.problem = problem;
    rows = Vectors.filled(problem.coupledRows(), 1);
    columns = Vectors.filled(problem.variables(), 1);
  }

  /** The {@link PresolveStep}. The weights are equal within a group. */
  public static Presolved apply(Presolved current) {
    RowEquilibration scaling = new RowEquilibration(current.problem());
    if (scaling.rows.length > 1) {
      for (int pass = 0; pass < RUIZ_PASSES; pass++) {
        scaling.equilibrate();
      }
      scaling.normaliseRows();
    }
    return current.scaled(scaling.rows, current.curvatures());
  }

  private void normaliseRows() {
    for (CoupledRows term : problem.coupled()) {
      double[] sizes = new double[term.size()];
      for (int j = 0; j < columns.length; j++) {
        term.columns().addSquaresTo(j, columns[j], sizes);
      }
      for (Group group : term.h().groups()) {
        double largest = Arrays.stream(group.load(sizes)).max().orElse(0);
        Arrays.fill(sizes, group.from(), group.to(), largest);
      }
      for (int i = 0; i < sizes.length; i++) {
        rows[term.offset() + i] = reciprocal(sizes[i]);
      }
    }
  }

  /** Divides each weight by the root of its line's largest squared entry. */
  private void equilibrate() {
    double[] rowSizes = new double[rows.length];
    double[] columnSizes = new double[columns.length];
    for (CoupledRows term : problem.coupled()) {
      Lines matrix = term.columns();
      for (int j = 0; j < columns.length; j++) {
        for (int k = 0; k < matrix.entries(j); k++) {
          int i = term.offset() + matrix.index(j, k);
          double square = rows[i] * columns[j] * matrix.value(j, k) * matrix.value(j, k);
          rowSizes[i] = Math.max(rowSizes[i], square);
          columnSizes[j] = Math.max(columnSizes[j], square);
        }
      }
    }
    Arrays.setAll(rows, i -> rows[i] * Math.sqrt(reciprocal(rowSizes[i])));
    Arrays.setAll(columns, j -> columns[j] * Math.sqrt(reciprocal(columnSizes[j])));
  }

  private static double reciprocal(double size) {
    return size >= Double.MIN_NORMAL && Double.isFinite(size) ? 1 / size : 1;
  }
}
