package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The products of a block's Hessian with directions, by central differences of its gradient. */
final class DifferencedHessian {
  // The rounding of a difference is about this many ulps of the arguments.
  private static final double ULPS = 4;
  private static final double FIRST_PROBE = 1e-6;
  private static final double AGREEMENT = 1e-4;
  private static final int MOST_TRIALS = 12;

  /** Writes a gradient, and may overwrite its argument. */
  interface Gradient {
    void at(double[] argument, double[] out);
  }

  private final Gradient gradient;
  private final double[] point;
  private final double factor;
  private final double[] argument;
  private final double[] out;
  private double probe;
  private double noise;

  private DifferencedHessian(Gradient gradient, double[] point, double factor) {
    this.gradient = gradient;
    this.point = point;
    this.factor = factor;
    argument = point.clone();
    out = new double[point.length];
    gradient.at(argument, out);
  }

  /**
   * Returns a factor times the Jacobian of a prox. Its probe is between the rounding of the
   * argument and the size of the result, over which its pieces change.
   *
   * @param hidden the size of what the prox adds to its argument
   */
  static DifferencedHessian ofProx(Gradient prox, double[] point, double hidden, double factor) {
    DifferencedHessian hessian = new DifferencedHessian(prox, point, factor);
    double size = Math.max(Vectors.norm(point) + hidden, Math.sqrt(Double.MIN_NORMAL));
    hessian.probe =
        FIRST_PROBE
            * Math.sqrt(size)
            * Math.sqrt(Math.max(Vectors.norm(hessian.out), FIRST_PROBE * size));
    hessian.noise = ULPS * Math.ulp(size) / hessian.probe;
    return hessian;
  }

  /** Returns the Hessian of a smooth function. Its probe grows until doubling it changes little. */
  static DifferencedHessian ofSmooth(Gradient gradient, double[] point, double curvature) {
    DifferencedHessian hessian = new DifferencedHessian(gradient, point, 1);
    double first =
        Math.max(
            FIRST_PROBE * (curvature > 0 ? Vectors.norm(hessian.out) / curvature : 0),
            Math.max(1024 * Math.ulp(Vectors.norm(point)), 1e-30));
    double[] direction = new SplittableRandom(0).doubles(point.length, -1, 1).toArray();
    double[] near = new double[point.length];
    double[] far = new double[point.length];
    double probe = first;
    for (int trial = 0; trial < MOST_TRIALS; trial++, probe *= 100) {
      hessian.probe = probe;
      hessian.times(direction, near);
      hessian.probe = 3 * probe;
      hessian.times(direction, far);
      Vectors.add(-1, near, far);
      if (Vectors.norm(far) < AGREEMENT * Vectors.norm(near)) {
        hessian.noise = 10 * Vectors.norm(far) / Vectors.norm(near);
        return hessian;
      }
    }
    hessian.probe = first;
    hessian.noise = AGREEMENT;
    return hessian;
  }

  /** Returns the error of a product, as a share of the largest. */
  double noise() {
    return noise;
  }

  void times(double[] direction, double[] product) {
    Arrays.fill(product, 0);
    double length = probe / Vectors.norm(direction);
    for (int side = -1; side <= 1; side += 2) {
      System.arraycopy(point, 0, argument, 0, point.length);
      Vectors.add(side * length, direction, argument);
      gradient.at(argument, out);
      Vectors.add(side, out, product);
    }
    for (int i = 0; i < product.length; i++) {
      product[i] = factor * (product[i] / (2 * length));
    }
  }
}
