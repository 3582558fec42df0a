package io.smartcd.core.internal.engine.secondorder;

/**
 * An iterate of the interior-point method, or a step from one.
 *
 * <p>Each bound of a segment is a pair: the gap to it and its price. The unknowns are x for the
 * variables, and the slopes for the rows.
 */
final class PrimalDualPoint {
  final double[] unknowns;
  final double[] gaps;
  final double[] prices;

  PrimalDualPoint(Segments segments) {
    unknowns = new double[segments.bases.length];
    gaps = new double[segments.pairs];
    prices = new double[segments.pairs];
  }

  /** Returns the longest step along a change, up to a limit, that keeps these numbers positive. */
  static double room(double[] positive, double[] change, double limit) {
    double length = limit;
    for (int p = 0; p < positive.length; p++) {
      if (positive[p] + length * change[p] < 0) {
        length = -positive[p] / change[p];
      }
    }
    return length;
  }
}
