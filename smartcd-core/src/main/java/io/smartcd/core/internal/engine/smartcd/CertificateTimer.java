package io.smartcd.core.internal.engine.smartcd;

/**
 * Decides when a certificate is worth its cost. It predicts the certificate's error as a power of
 * the solver's own, between 1 and 2 as the last two certificates suggest.
 */
final class CertificateTimer {
  // However poor the prediction, certify after this many full epochs' work, for about 5% of the
  // time.
  private static final double LONGEST_WAIT = 30;
  // A certificate that comes too early costs less than the cycle that a late one wastes.
  private static final double OPTIMISM = 2;

  private final double tolerance;
  private double error = Double.NaN;
  private double certified = Double.NaN;
  private double exponent = 2;
  private double work;
  private double workAtRecord;
  private double fallRate;
  private boolean wanted;

  CertificateTimer(double tolerance) {
    this.tolerance = tolerance;
  }

  boolean isDue(double newError, double newWork) {
    double predicted = certified * Math.pow(newError / error, exponent);
    return !(predicted > OPTIMISM * tolerance) || wanted || isOverdue(newWork);
  }

  boolean isOverdue(double newWork) {
    return newWork - work >= LONGEST_WAIT;
  }

  /** Notes a report in mid-cycle, which the next review should follow with a certificate. */
  void postpone(double newWork) {
    work = newWork;
    wanted = true;
  }

  /** Returns the solver's error at which the certificate is predicted to hold, or 0. */
  double targetError() {
    double target = error * Math.pow(tolerance / certified, 1 / exponent);
    return Double.isFinite(target) ? target : 0;
  }

  /** Returns whether the last two certificates promise the tolerance within this much more work. */
  boolean expectsToEndWithin(double moreWork) {
    return Math.log(certified / tolerance) < fallRate * moreWork;
  }

  void record(double newError, double newCertified, double newWork) {
    double slope = Math.log(newCertified / certified) / Math.log(newError / error);
    if (Double.isFinite(slope)) {
      exponent = Math.max(1, Math.min(2, slope));
    }
    fallRate = Math.log(certified / newCertified) / (newWork - workAtRecord);
    workAtRecord = newWork;
    error = newError;
    certified = newCertified;
    wanted = false;
    work = newWork;
  }
}
