package io.smartcd.io.internal.mps;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.Curvature;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The precision to which a file prints Q, and the repair of a Q that only this rounding keeps from
 * being convex. Writers drop trailing zeros, so the longest entries tell the precision of all.
 */
final class PrintedDigits {
  // Short numbers such as 1 and 2 are meant exactly, however much rounding could have moved them.
  private static final double LARGEST_SHARE = 0.01;
  private static final int LONGEST_NUMBER = 40;
  private static final int MOST_HALVINGS = 20;

  private int significant;
  private int decimals = Integer.MIN_VALUE;

  /** Takes the text of an entry. */
  void add(String number) {
    try {
      if (number.length() <= LONGEST_NUMBER) {
        BigDecimal printed = new BigDecimal(number.replace('D', 'E').replace('d', 'e'));
        significant = Math.max(significant, printed.precision());
        decimals = Math.max(decimals, printed.scale());
        return;
      }
    } catch (NumberFormatException e) {
      // Its exponent is beyond an int, which no rounded number has.
    }
    significant = LONGEST_NUMBER;
    decimals = Integer.MAX_VALUE;
  }

  /**
   * Returns Q with its diagonal grown until sense × Q is convex, if that is needed and rounding
   * explains it; otherwise Q itself.
   */
  Matrix repaired(Matrix q, int sense, Consumer<String> warnings) {
    double[] diagonal =
        IntStream.range(0, q.rows()).mapToDouble(j -> sense * q.get(j, j)).toArray();
    double[] shares = allowances(q, diagonal);
    double largest = Arrays.stream(shares).max().orElse(0);
    if (largest <= Curvature.SHIFT
        || Curvature.seemsConvex(grown(q, sense, shares, 0))
        || !Curvature.seemsConvex(grown(q, sense, shares, 1))) {
      return q;
    }
    double part = 1;
    for (int k = 0;
        k < MOST_HALVINGS && Curvature.seemsConvex(grown(q, sense, shares, part / 2));
        k++) {
      part /= 2;
    }
    // Twice what passes, since the search can miss curvature that is barely negative.
    part = Math.min(1, 2 * part);
    warnings.accept(
        String.format(
            Locale.ROOT,
            "Q is %s only within the rounding of its %d printed digits; its diagonal is enlarged by"
                + " at most %.2g of itself, and the result and its certificate are for that Q",
            sense > 0 ? "convex" : "concave",
            significant,
            part * largest));
    return grown(q, 1, shares, part);
  }

  /**
   * Returns the share of each diagonal entry that covers any rounding. With errors |E_ij| ≤ r_ij
   * and s = √diag Q, the shares Σ_j r_ij / (s_i s_j) make the scaled E diagonally dominant.
   */
  private double[] allowances(Matrix q, double[] diagonal) {
    double[] shares = new double[diagonal.length];
    q.forEachNonzero(
        (i, j, value) -> {
          if (diagonal[i] > 0 && diagonal[j] > 0) {
            // The last place is fixed, as with %.6f, or follows the first digit, as with %.6g.
            double place =
                Math.max(
                    -(double) decimals, Math.floor(Math.log10(Math.abs(value))) + 1 - significant);
            double error = Math.pow(10, place) / 2;
            shares[i] += error / Math.sqrt(diagonal[i]) / Math.sqrt(diagonal[j]);
          }
        });
    return Arrays.stream(shares).map(share -> Math.min(share, LARGEST_SHARE)).toArray();
  }

  private static Matrix grown(Matrix q, int sign, double[] shares, double part) {
    SparseMatrixBuilder grown = Matrix.sparse(q.rows(), q.columns());
    q.forEachNonzero(
        (i, j, value) -> grown.add(i, j, sign * value * (i == j ? 1 + part * shares[i] : 1)));
    return grown.build();
  }
}
