package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.RoundFunction;

/**
 * h_beta(Ax) for a {@link RoundFunction}, at the cost of one column. The multipliers are a multiple
 * of v = ẏ + σ (c r_u + r_z − shift), and ‖v‖² comes from the running inner products of those three
 * vectors.
 */
final class RoundCoupledTerm extends CoupledTerm {
  private final RoundFunction function;
  private final double[] shift;
  // A cone's first row is not in the norm.
  private final int first;
  // The inner products of p = ẏ, u = r_u and z = r_z − shift.
  private double pp;
  private double pu;
  private double pz;
  private double uu;
  private double uz;
  private double zz;
  private boolean stale = true;

  RoundCoupledTerm(CoupledRows rows, double[] weights, Passes passes, RoundFunction function) {
    super(rows, weights, passes);
    this.function = function;
    shift = function.shift();
    first = function.kind() == RoundFunction.Kind.CONE ? 1 : 0;
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    if (stale) {
      measure();
    }
    double sigma = inverseBeta * weights[0];
    double norm =
        Math.sqrt(
            Math.max(0, pp + sigma * (2 * (c * pu + pz) + sigma * (c * (c * uu + 2 * uz) + zz))));
    double head = argument(0, c, sigma);
    double factor = function.factor(norm, head, sigma);
    double sum = 0;
    for (int k = 0, end = columns.entries(j); k < end; k++) {
      int i = columns.index(j, k);
      sum +=
          columns.value(j, k)
              * (i < first ? Math.min(head, -factor * norm) : factor * argument(i, c, sigma));
    }
    return sum;
  }

  @Override
  public void move(int j, double du, double dz) {
    for (int k = 0, end = columns.entries(j); k < end; k++) {
      int i = columns.index(j, k);
      if (i >= first) {
        double alongU = du * columns.value(j, k);
        double alongZ = dz * columns.value(j, k);
        double u = residuals.at(i, 1) - residuals.at(i, 0);
        double z = residuals.at(i, 0) - shift[i];
        pu += centre[i] * alongU;
        pz += centre[i] * alongZ;
        uu += alongU * (2 * u + alongU);
        uz += alongU * z + alongZ * (u + alongU);
        zz += alongZ * (2 * z + alongZ);
      }
    }
    super.move(j, du, dz);
  }

  @Override
  void rebuilt() {
    stale = true;
  }

  @Override
  void multipliers(double c, double inverseBeta) {
    // This also clears the rounding that the sums have gathered.
    stale = true;
    for (int i = 0; i < duals.length; i++) {
      duals[i] = centre[i] + inverseBeta * weights[i] * residuals.at(i, c);
    }
    rows.h().conjugateProx(duals, inverseBeta, weights);
  }

  private double argument(int i, double c, double sigma) {
    return centre[i] + sigma * (residuals.at(i, c) - shift[i]);
  }

  private void measure() {
    pp = 0;
    pu = 0;
    pz = 0;
    uu = 0;
    uz = 0;
    zz = 0;
    for (int i = first; i < centre.length; i++) {
      double u = residuals.at(i, 1) - residuals.at(i, 0);
      double z = residuals.at(i, 0) - shift[i];
      pp += centre[i] * centre[i];
      pu += centre[i] * u;
      pz += centre[i] * z;
      uu += u * u;
      uz += u * z;
      zz += z * z;
    }
    stale = false;
  }
}
