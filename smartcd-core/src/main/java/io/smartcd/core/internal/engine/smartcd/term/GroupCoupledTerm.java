package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;

/**
 * h_beta(Ax) for an h with groups of rows, at the cost of the groups that a column touches. An h
 * that does not separate is one group. {@link Specialiser} copies this class.
 */
final class GroupCoupledTerm extends CoupledTerm {
  GroupCoupledTerm(CoupledRows rows, double[] weights, Passes passes) {
    super(rows, weights, passes);
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    double sum = 0;
    int computedTo = 0;
    for (int k = 0; k < columns.entries(j); k++) {
      int i = columns.index(j, k);
      if (i >= computedTo) {
        computedTo = computePiece(i, c, inverseBeta);
      }
      sum += columns.value(j, k) * duals[i];
    }
    return sum;
  }

  @Override
  void multipliers(double c, double inverseBeta) {
    int i = 0;
    while (i < duals.length) {
      i = computePiece(i, c, inverseBeta);
    }
  }

  /** Computes the multipliers of the piece that holds a row, and returns where that ends. */
  private int computePiece(int row, double c, double inverseBeta) {
    double step = inverseBeta * weights[row];
    Group group = rows.h().groupAt(row);
    if (group == null) {
      duals[row] =
          rows.h().scalars()[row].conjugateProx(centre[row] + step * residuals.at(row, c), step);
      return row + 1;
    }
    double[] shifted = group.in();
    for (int i = group.from(); i < group.to(); i++) {
      shifted[i - group.from()] = centre[i] + step * residuals.at(i, c);
    }
    group.function().conjugateProx(shifted, step, group.out());
    group.store(duals);
    return group.to();
  }
}
