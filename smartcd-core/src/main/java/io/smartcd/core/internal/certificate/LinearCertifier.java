package io.smartcd.core.internal.certificate;

import io.smartcd.api.Certificate;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.core.internal.linear.BlockPenalty;
import io.smartcd.core.internal.linear.DataFit;

/**
 * The duality gap of a linear model: the Fenchel-Young gaps of the loss and of each block of the
 * penalty, at a dual point that is scaled into the penalty's conjugate's domain. It has no floor
 * and no estimate, and leaves whatever needs one to the {@link GeneralCertifier}.
 */
public final class LinearCertifier {
  // The gradient of a free variable is rounding up to this share of its terms.
  private static final double FREE_ROUNDING = 1e-13;

  // Products of three numbers within this factor of 1 neither overflow nor underflow.
  private static final double ORDINARY = 1e90;

  private final BlockPenalty penalty;

  /**
   * A primal and dual point, whose loss is held by a {@link DataFit}.
   *
   * @param support variables outside which x is 0
   * @param gradient Z'v + multiplier × a, on the blocks that are listed
   * @param blocks the first {@code count} hold every block but those that are 0 and are known to
   *     have their gradient within their subdifferential
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Candidate(
      double[] x, int[] support, double multiplier, double[] gradient, int[] blocks, int count) {}

  public LinearCertifier(BlockPenalty penalty) {
    this.penalty = penalty;
  }

  /** Returns whether a norm or a strength is of a size that this certificate can work with. */
  public static boolean isOrdinary(double size) {
    return size > 1 / ORDINARY && size < ORDINARY;
  }

  public Certificate certify(DataFit fit, Candidate at) {
    double noise = fit.gradientRounding();
    double dualSize = fit.dualSize();
    double t = 1;
    double residual = 0;
    for (int k = 0; k < at.count(); k++) {
      int block = at.blocks()[k];
      int first = penalty.start(block);
      if (!penalty.isFree(block)) {
        t =
            Math.min(
                t, largestScale(block, at.gradient(), noise == 0 ? 0 : noise * norm(fit, block)));
      } else if (at.gradient()[first] != 0) {
        residual =
            Math.max(residual, Math.abs(at.gradient()[first]) / (fit.norm(first) * dualSize));
      }
    }
    double objective = fit.value();
    double gap = fit.gap(t) + fit.rounding(at.x(), at.support());
    for (int k = 0; k < at.count(); k++) {
      int block = at.blocks()[k];
      double value = penalty.value(block, at.x(), penalty.start(block));
      objective += value;
      gap += blockGap(block, value, at, t) + RelativeGap.RESOLUTION * Math.abs(value);
    }
    return certificate(
        objective,
        isOrdinary(dualSize) && isOrdinary(Math.abs(objective)) ? gap : Double.NaN,
        residual,
        at);
  }

  private Certificate certificate(double objective, double gap, double residual, Candidate at) {
    CompensatedSum excess = new CompensatedSum(-penalty.side);
    double terms = 0;
    for (int k = 0; k < at.support().length && penalty.equality.length > 0; k++) {
      int j = at.support()[k];
      excess.addProduct(penalty.equality[j], at.x()[j]);
      terms += Math.abs(penalty.equality[j] * at.x()[j]);
    }
    double violation = Math.abs(excess.value());
    double bound = objective - gap - Math.abs(at.multiplier()) * violation;
    boolean proven = residual <= FREE_ROUNDING && Double.isFinite(bound);
    double relative = Double.isFinite(bound) ? RelativeGap.of(objective, bound, 0, 0).gap() : 1;
    return Certificate.builder(
            proven && violation == 0
                ? Certificate.Kind.DUALITY_GAP
                : Certificate.Kind.GAP_AND_RESIDUALS,
            objective,
            relative)
        .bound(proven ? bound : Double.NaN)
        .dualResidual(residual <= FREE_ROUNDING ? 0 : residual)
        .infeasibility(violation)
        .primalResidual(violation <= RelativeGap.RESOLUTION * terms ? 0 : 1)
        .build();
  }

  private double largestScale(int block, double[] gradient, double noise) {
    ScalarFunction own = penalty.own;
    int first = penalty.start(block);
    if (own != null) {
      double slope = -gradient[first] - Math.copySign(noise, gradient[first]);
      double limit = penalty.l1(block) * (slope > 0 ? own.maxSlope() : own.minSlope());
      return slope == 0 ? 1 : Math.max(0, limit / slope);
    }
    double pull = penalty.pull(block, gradient, first) + noise;
    return pull <= penalty.l1(block) || penalty.ridge(block) > 0 ? 1 : penalty.l1(block) / pull;
  }

  /**
   * Returns P(x) + P*(s) − s·x for s = −t × gradient. A free variable is charged for its residual.
   */
  private double blockGap(int block, double value, Candidate at, double t) {
    int first = penalty.start(block);
    double product = 0;
    for (int j = first; j < penalty.end(block); j++) {
      product -= t * at.gradient()[j] * at.x()[j];
    }
    if (penalty.isFree(block)) {
      return 2 * Math.abs(product);
    }
    ScalarFunction own = penalty.own;
    double weight = penalty.l1(block);
    if (own != null) {
      double slope =
          Math.max(own.minSlope(), Math.min(own.maxSlope(), -t * at.gradient()[first] / weight));
      // A slope that had to be moved by more than rounding is outside the domain for every t.
      boolean inside =
          Math.abs(weight * slope + t * at.gradient()[first])
              <= RelativeGap.ROUNDING * Math.abs(weight * slope);
      return inside
          ? Math.abs(value + weight * own.conjugate(slope) - product)
          : Double.POSITIVE_INFINITY;
    }
    double over =
        penalty.ridge(block) > 0
            ? Math.max(0, t * penalty.pull(block, at.gradient(), first) - weight)
            : 0;
    return Math.abs(value + (over == 0 ? 0 : over * over / (2 * penalty.ridge(block))) - product);
  }

  private double norm(DataFit fit, int block) {
    double sum = 0;
    for (int j = penalty.start(block); j < penalty.end(block); j++) {
      sum += fit.norm(j);
    }
    return sum;
  }
}
