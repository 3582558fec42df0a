package io.smartcd.core.internal.engine.smartcd.iteration;

import io.smartcd.core.internal.problem.CompiledProblem;

/** The scalars of iteration k: tau_k, beta_{k+1} and c_k. */
public final class Schedule {
  /** How tau and beta fall. */
  public enum Rule {
    /** For a Lipschitz h: tau³ + tau² + tau_k² tau − tau_k² = 0, and beta /= 1 + tau. */
    LIPSCHITZ,
    /** For constraints: tau = tau_k / (1 + tau_k), and beta *= 1 − tau. */
    CONSTRAINED,
    /** For h = 0, as in APPROX: tau² = (1 − tau) tau_k². Beta stays. */
    SMOOTH,
    /** Neither falls, which is plain coordinate descent. */
    STEADY;

    /** Returns the paper's rule for a problem. */
    public static Rule of(CompiledProblem problem) {
      if (problem.coupledRows() == 0) {
        return SMOOTH;
      }
      return problem.coupled().stream().allMatch(term -> term.h().isLipschitz())
          ? LIPSCHITZ
          : CONSTRAINED;
    }
  }

  // Newton's method doubles its digits, so a step this small leaves an error below rounding.
  private static final double NEWTON_DONE = 1e-8;

  private Rule rule = Rule.STEADY;
  private double tau = 1;
  private double inverseBeta = 1;
  private double c = 1;
  private double lastInverseBeta = 1;
  private double lastC = 1;

  /** Goes back to k = 0. While u = 0 every c gives the same iterates, so c_0 is 1. */
  public void start(Rule newRule, double tau0, double beta1) {
    rule = newRule;
    tau = tau0;
    inverseBeta = 1 / beta1;
    c = 1;
    lastInverseBeta = inverseBeta;
    lastC = 1;
  }

  /** Goes from k to k + 1. */
  public void advance() {
    lastC = c;
    lastInverseBeta = inverseBeta;
    if (rule == Rule.CONSTRAINED) {
      // 1 − tau_{k+1} = 1 / (1 + tau_k).
      inverseBeta *= 1 + tau;
      tau /= 1 + tau;
      c *= 1 - tau;
    } else if (rule == Rule.SMOOTH) {
      tau *= 0.5 * (Math.sqrt(tau * tau + 4) - tau);
      c *= 1 - tau;
    } else if (rule == Rule.LIPSCHITZ) {
      tau = cubicRoot(tau);
      inverseBeta *= 1 + tau;
      c *= 1 - tau;
    }
  }

  /** Returns tau_k. */
  public double tau() {
    return tau;
  }

  /** Returns 1 / beta_{k+1}. */
  public double inverseBeta() {
    return inverseBeta;
  }

  /** Returns c_k, for which the extrapolated point is c_k u + z. */
  public double c() {
    return c;
  }

  /** Returns 1 / beta_k, the smoothing of the last step taken. */
  public double lastInverseBeta() {
    return lastInverseBeta;
  }

  /** Returns c_{k−1}, for which the averaged point is c_{k−1} u + z. */
  public double lastC() {
    return lastC;
  }

  private static double cubicRoot(double previous) {
    double square = previous * previous;
    double t = previous;
    double step;
    do {
      step = (t * (t * (t + 1) + square) - square) / (t * (3 * t + 2) + square);
      t -= step;
    } while (step > NEWTON_DONE * t);
    return t;
  }
}
