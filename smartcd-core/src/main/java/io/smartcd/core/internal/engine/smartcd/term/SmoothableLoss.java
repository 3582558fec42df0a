package io.smartcd.core.internal.engine.smartcd.term;

/**
 * A term with a quadratic loss whose rows can be smoothed, which is the smoothing that h gets.
 *
 * <p>A smoothed row has the dual variable v̇ + θ(φ′ − v̇), for a share θ ≤ 1 and a centre v̇ that
 * each restart moves. The fixed points are the same, and the row's curvature is θ times its own.
 */
public interface SmoothableLoss {
  /** Returns what each row adds to Σ_j L̂_j when it is not smoothed. */
  double[] rowCurvatures();

  /** Sets θ. The term must then be recentred or started, and each variable measured before use. */
  void smooth(double[] shares);

  /** Brings what the term keeps for a variable up to date, and returns its L̂_j. */
  double measure(int j);
}
