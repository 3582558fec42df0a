package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.Curvatures;

/** ½ x'Qx, at the cost of one column of Q. */
final class QuadraticFormTerm extends DirectTerm {
  private final Lines q;

  QuadraticFormTerm(Lines q, double[] u, double[] z) {
    super(u, z);
    this.q = q;
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    return q instanceof DenseLines dense
        ? DenseKernel.BEST.dot(dense.line(j), c, u, z)
        : c * q.dot(j, u) + q.dot(j, z);
  }

  @Override
  public void addCurvatures(BlockNorms norms, Curvatures curvatures) {
    norms.addQuadratic(q, curvatures.smooth());
  }
}
