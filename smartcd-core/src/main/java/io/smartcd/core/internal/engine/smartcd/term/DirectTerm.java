package io.smartcd.core.internal.engine.smartcd.term;

/** A term of f that reads u and z themselves, and so keeps no residuals. */
abstract class DirectTerm extends Term {
  final double[] u;
  final double[] z;
  private double evaluatedC;

  DirectTerm(double[] u, double[] z) {
    this.u = u;
    this.z = z;
  }

  @Override
  public final void evaluate(double c, double inverseBeta) {
    evaluatedC = c;
  }

  @Override
  public final void addGradient(int[] variables, int count, double[] gradient) {
    for (int k = 0; k < count; k++) {
      gradient[variables[k]] += partial(variables[k], evaluatedC, 0);
    }
  }
}
