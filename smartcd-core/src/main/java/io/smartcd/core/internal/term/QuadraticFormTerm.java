package io.smartcd.core.internal.term;

import io.smartcd.api.internal.DenseLines;
import io.smartcd.api.internal.Lines;
import io.smartcd.core.internal.kernel.DenseKernel;
import io.smartcd.core.internal.model.BlockNorms;
import io.smartcd.core.internal.model.Curvatures;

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
