package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;

/**
 * Centres the columns of M implicitly, which lengthens every step and keeps M sparse.
 *
 * <p>Where a·x = b holds, Mx = Mx − μ(a·x − b) for any μ, so column j may be taken as M_j − a_j μ.
 * That needs only p_j = M_j·μ. With no equality, or a loss of uneven curvature, μ is 0.
 */
final class Centring {
  // The mean of about this many columns is close enough to that of them all.
  private static final int SAMPLE = 1500;
  // A centred norm is the difference of sums this much larger, so rounding could make it negative.
  private static final double CANCELLATION = 1e-12;

  final double[] mean;
  final double squaredMean;
  final double[] p;
  // The squared norm of each centred column.
  final double[] squaredNorms;

  /** Takes the squared norms of the columns as they are. */
  Centring(SingleLossProblem form, Passes passes, double[] plainNorms) {
    mean = new double[form.columns.length()];
    p = new double[plainNorms.length];
    boolean wanted = form.constrained && form.hasCommonCurvature();
    squaredNorms = wanted ? new double[p.length] : plainNorms;
    if (wanted) {
      fitMean(form, passes, plainNorms);
      passes.dots(form.columns, Vectors.counting(p.length), p.length, mean, p);
    }
    squaredMean = Vectors.dot(mean, mean);
    for (int j = 0; j < p.length && wanted; j++) {
      squaredNorms[j] = centred(plainNorms[j], form.a[j], p[j], squaredMean);
    }
  }

  /** Returns ‖M_j − a_j μ‖², given ‖M_j‖², a_j, p_j and ‖μ‖². */
  static double centred(double plain, double a, double p, double squaredMean) {
    double outer = plain + a * a * squaredMean;
    double norm = outer - 2 * a * p;
    return norm > CANCELLATION * outer ? norm : CANCELLATION * outer;
  }

  /** Minimises Σ ‖M_j − a_j μ‖² / ‖M_j‖², so that a few long columns cannot set the mean. */
  private void fitMean(SingleLossProblem form, Passes passes, double[] plainNorms) {
    // An odd stride does not fall in step with classes that alternate.
    int stride = p.length / SAMPLE | 1;
    int[] sample = new int[(p.length + stride - 1) / stride];
    double[] weights = new double[sample.length];
    double total = 0;
    for (int k = 0; k < sample.length; k++) {
      sample[k] = k * stride;
      weights[k] = plainNorms[sample[k]] > 0 ? form.a[sample[k]] / plainNorms[sample[k]] : 0;
      total += weights[k] * form.a[sample[k]];
    }
    if (total > 0) {
      passes.add(form.columns, sample, Vectors.scaled(1 / total, weights), mean);
    }
  }
}
