package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import java.util.Arrays;

/**
 * Centres the columns of M implicitly, which lengthens every step and keeps M sparse.
 *
 * <p>Where a·x = b holds, Mx = Mx − μ(a·x − b) for any μ, so column j may be taken as M_j − a_j μ.
 * In the norm of the row weights W, that needs only p_j = M_j·Wμ and μ·Wμ. The centred problem's
 * multiplier is y + μ·v, for v the loss's dual variables.
 */
public final class Centring {
  // The mean of about this many columns is close enough to that of them all.
  private static final int SAMPLE = 1500;
  // A centred norm is the difference of sums this much larger, so rounding could make it negative.
  private static final double CANCELLATION = 1e-12;

  public final double[] mean;
  public final double[] weightedMean;
  public final double[] p;
  private double squaredMean;

  /** Takes μ, with W = I. The caller computes each p_j before its use. */
  public Centring(double[] mean, int variables) {
    this.mean = mean;
    weightedMean = mean.clone();
    squaredMean = Vectors.dot(mean, mean);
    p = new double[variables];
  }

  /** Returns the μ of least Σ ‖M_j − a_j μ‖², which is Ma / ‖a‖². */
  public static double[] plainMean(Lines columns, double[] a, Passes passes) {
    return Vectors.scaled(1 / Vectors.dot(a, a), passes.times(columns, a));
  }

  /**
   * Returns the μ of least Σ ‖M_j − a_j μ‖² / ‖M_j‖² on a sample, which a few long columns cannot
   * set.
   */
  static double[] robustMean(Lines columns, double[] a, double[] squaredNorms, Passes passes) {
    // An odd stride does not fall in step with classes that alternate.
    int stride = a.length / SAMPLE | 1;
    int[] sample = new int[(a.length + stride - 1) / stride];
    double[] weights = new double[sample.length];
    double total = 0;
    for (int k = 0; k < sample.length; k++) {
      sample[k] = k * stride;
      weights[k] = squaredNorms[sample[k]] > 0 ? a[sample[k]] / squaredNorms[sample[k]] : 0;
      total += weights[k] * a[sample[k]];
    }
    double[] mean = new double[columns.length()];
    if (total > 0) {
      passes.add(columns, sample, Vectors.scaled(1 / total, weights), mean);
    }
    return mean;
  }

  /** Returns ‖M_j − a_j μ‖², given ‖M_j‖², a_j, p_j and ‖μ‖², all in one norm. */
  public static double squaredNorm(double plain, double a, double p, double squaredMean) {
    double outer = plain + a * a * squaredMean;
    double norm = outer - 2 * a * p;
    return norm > CANCELLATION * outer ? norm : CANCELLATION * outer;
  }

  /** Changes W, after which each p_j is stale. */
  public void reweigh(double[] weights) {
    Arrays.setAll(weightedMean, i -> weights[i] * mean[i]);
    squaredMean = Vectors.dot(weightedMean, mean);
  }

  /** Returns μ·Wμ. */
  public double squaredMean() {
    return squaredMean;
  }

  /** Returns μ·v, by which the centred problem's multiplier exceeds the original's. */
  public double multiplierShift(double[] lossDuals) {
    return squaredMean == 0 ? 0 : Vectors.dot(mean, lossDuals);
  }

  /** Takes s Wμ off WMx, where s = a·x − b. */
  public void centre(double[] image, double excess) {
    if (excess != 0) {
      Vectors.add(-excess, weightedMean, image);
    }
  }
}
