package io.smartcd.core.internal.cd;

/**
 * Decides when a certificate is worth its cost. From an engine's own estimate e it predicts the
 * certified error c₀ (e / e₀)^p, where e₀ and c₀ are those of the last calibration.
 */
public final class CertificateSchedule {
  // However poor the prediction, certify after this many epochs' work, for about 5% of the time.
  private static final double LONGEST_WAIT = 30;

  private final double tolerance;
  private final double largestExponent;
  private final double slack;
  private double estimate;
  private double certified;
  private double exponent;
  private double workAtCalibration;
  private double workAtReport;
  private double fallRate;

  private CertificateSchedule(
      double tolerance, double prior, double largestExponent, double slack) {
    this.tolerance = tolerance;
    this.largestExponent = largestExponent;
    this.slack = slack;
    estimate = prior;
    certified = prior;
    exponent = largestExponent;
  }

  /** For an estimate of the relative gap itself, which is taken at its word until it fails. */
  static CertificateSchedule ofGap(double tolerance) {
    return new CertificateSchedule(tolerance, 1, 1, 1);
  }

  /**
   * For a KKT residual, whose p is learnt between 1 and 2. It certifies from twice the tolerance,
   * because an early certificate costs less than the cycle that a late one wastes.
   */
  public static CertificateSchedule ofResidual(double tolerance) {
    return new CertificateSchedule(tolerance, Double.NaN, 2, 2);
  }

  /** Returns whether a certificate may hold at this estimate. */
  public boolean isPromising(double newEstimate) {
    return !(certified * Math.pow(newEstimate / estimate, exponent) > slack * tolerance);
  }

  /** Returns whether a report is due at this work, whatever it shows. */
  public boolean isOverdue(double work) {
    return work - workAtReport >= LONGEST_WAIT;
  }

  /** Returns the estimate at which the certificate is predicted to hold, or 0. */
  public double target() {
    double target = estimate * Math.pow(tolerance / certified, 1 / exponent);
    return Double.isFinite(target) ? target : 0;
  }

  /** Returns whether the last two calibrations promise the tolerance within this much more work. */
  public boolean expectsToEndWithin(double moreWork) {
    return Math.log(certified / tolerance) < fallRate * moreWork;
  }

  /** Notes a report that says nothing of the prediction. */
  public void reported(double work) {
    workAtReport = work;
  }

  /** Notes the error that was certified at an estimate. */
  public void calibrate(double newEstimate, double newCertified, double work) {
    double observed = Math.log(newCertified / certified) / Math.log(newEstimate / estimate);
    if (Double.isFinite(observed)) {
      exponent = Math.max(1, Math.min(largestExponent, observed));
    }
    fallRate = Math.log(certified / newCertified) / (work - workAtCalibration);
    workAtCalibration = work;
    workAtReport = work;
    estimate = newEstimate;
    certified = newCertified;
  }
}
