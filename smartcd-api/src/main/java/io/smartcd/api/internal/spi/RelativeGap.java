package io.smartcd.api.internal.spi;

import io.smartcd.api.Certificate;

/**
 * The gap that every built-in certificate reports.
 *
 * @param floor what it is relative to if the optimum counts as 0, and otherwise NaN
 */
public record RelativeGap(double gap, double floor) {
  /** The rounding of a bound, as a share of the sizes of its terms. */
  public static final double ROUNDING = 4 * Math.ulp(1.0);

  /** The share of its terms within which a value cannot be told from 0. */
  public static final double RESOLUTION = 64 * Math.ulp(1.0);

  // At the default tolerance, 1e-12 of the variation counts as 0.
  private static final double FLOOR_SHARE = 1e-6;

  /**
   * Returns |objective − dual| over the larger of their sizes, or if it is less, how far both are
   * from 0 beside the floor.
   *
   * @param variation how much the objective varies, by a measure that no translation changes, or 0
   * @param resolution the change of the objective that the rounding of the point can cause
   */
  public static RelativeGap of(double objective, double dual, double variation, double resolution) {
    double difference = Math.abs(objective - dual);
    double size = Math.max(Math.abs(objective), Math.abs(dual));
    double gap = difference == 0 ? 0 : difference / size;

    double floor =
        Math.max(
            excludeZero(objective, dual, variation, resolution) ? 0 : FLOOR_SHARE * variation,
            resolution);
    double fromZero = size <= resolution ? 0 : Math.max(size, difference) / floor;
    return fromZero < gap && Double.isFinite(floor)
        ? new RelativeGap(fromZero, floor)
        : new RelativeGap(gap, Double.NaN);
  }

  /** Returns whether both values are on one side of 0, beyond rounding. */
  public static boolean excludeZero(
      double objective, double dual, double variation, double resolution) {
    double rounding = Math.max(resolution, RESOLUTION * variation);
    return Math.min(objective, dual) > rounding || Math.max(objective, dual) < -rounding;
  }

  /** Starts a certificate with this gap. */
  public Certificate.Builder certificate(Certificate.Kind kind, double objective) {
    return Certificate.builder(kind, objective, gap).floor(floor);
  }
}
