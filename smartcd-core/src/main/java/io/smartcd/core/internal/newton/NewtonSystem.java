package io.smartcd.core.internal.newton;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.SparseLines;
import io.smartcd.api.internal.StoredMatrix;
import io.smartcd.core.internal.model.CoupledRows;
import io.smartcd.core.internal.model.LossRows;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The matrix [Q + D, K'; K, −1 / W] of a Newton step, for K the stacked M and A, and D and W the
 * curvatures of the variables and the rows. Unlike Q + D + K'WK it stays sparse if K has a dense
 * row.
 */
final class NewtonSystem {
  private final Template template;
  private final int variables;
  private final SparseLines links;
  private final double[] quadraticDiagonal;

  NewtonSystem(Template template) {
    this.template = template;
    variables = template.variables();
    int nodes = variables + template.lossRows() + template.coupledRows();
    SparseMatrixBuilder entries = Matrix.sparse(nodes, nodes);
    quadraticDiagonal = new double[variables];
    for (Matrix q : template.problem().quadratics()) {
      q.forEachNonzero((i, j, value) -> entries.add(i, j, i == j ? 0 : value));
      Arrays.setAll(quadraticDiagonal, j -> quadraticDiagonal[j] + q.get(j, j));
    }
    int offset = variables;
    for (Lines columns : rowMatrices()) {
      int first = offset;
      new StoredMatrix(columns, false)
          .forEachNonzero(
              (i, j, value) -> entries.add(first + i, j, value).add(j, first + i, value));
      offset += columns.length();
    }
    links = (SparseLines) Lines.columnsOf(entries.build());
  }

  /** Returns the entries off the diagonal. */
  SparseLines links() {
    return links;
  }

  int nodes() {
    return links.count();
  }

  /** Returns a node's diagonal entry, which is infinite for a row with no curvature. */
  double diagonal(int node, double curvature) {
    return node < variables ? curvature + quadraticDiagonal[node] : -1 / curvature;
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
    template.quadratics().forEach(q -> Vectors.addTransposeTimes(q, x, product));
    return product;
  }

  /** Returns the gradient Qx + s + K'v, given the nodes' values and their slopes (s, v). */
  double[] gradient(double[] values, double[] slopes) {
    double[] mixed = slopes.clone();
    System.arraycopy(values, 0, mixed, 0, variables);
    double[] gradient = new double[variables];
    Arrays.setAll(
        gradient, j -> slopes[j] + quadraticDiagonal[j] * values[j] + links.dot(j, mixed));
    return gradient;
  }

  private List<Lines> rowMatrices() {
    return Stream.concat(
            template.losses().stream().map(LossRows::columns),
            template.coupled().stream().map(CoupledRows::columns))
        .toList();
  }
}
