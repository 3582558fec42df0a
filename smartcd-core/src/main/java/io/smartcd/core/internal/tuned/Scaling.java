package io.smartcd.core.internal.tuned;

import io.smartcd.core.internal.model.CoupledRows;
import io.smartcd.core.internal.model.Group;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import java.util.Arrays;

/**
 * Chooses the weight D_i of each row of A, so that the row has beta / D_i as its own smoothing.
 * Columns need no scaling, because each block's step already adapts to its column.
 */
final class Scaling {
  // Alternating passes on the rows and the columns, in the 2-norm; more changed little.
  private static final int PASSES = 4;

  private final Template template;
  private final double[] rows;
  private final double[] columns;

  private Scaling(Template template) {
    this.template = template;
    rows = Vectors.filled(template.coupledRows(), 1);
    columns = Vectors.filled(template.variables(), 1);
  }

  /** Returns the weights of the stacked rows, which are equal within a group. */
  static double[] rowWeights(Template template) {
    Scaling scaling = new Scaling(template);
    if (scaling.rows.length > 1) {
      for (int pass = 0; pass < PASSES; pass++) {
        scaling.normaliseRows();
        scaling.normaliseColumns();
      }
    }
    return scaling.rows;
  }

  private void normaliseRows() {
    for (CoupledRows term : template.coupled()) {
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

  private void normaliseColumns() {
    Arrays.fill(columns, 0);
    for (CoupledRows term : template.coupled()) {
      double[] weights = Arrays.copyOfRange(rows, term.offset(), term.offset() + term.size());
      for (int j = 0; j < columns.length; j++) {
        columns[j] += term.columns().squaredNorm(j, weights);
      }
    }
    Arrays.setAll(columns, j -> reciprocal(columns[j]));
  }

  private static double reciprocal(double size) {
    return size >= Double.MIN_NORMAL && Double.isFinite(size) ? 1 / size : 1;
  }
}
