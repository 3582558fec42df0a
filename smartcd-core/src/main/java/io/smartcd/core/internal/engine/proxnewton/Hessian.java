package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.Passes;

/**
 * The curvature M'WM of a working set, whose variables it numbers from 0. It is a diagonal plus a
 * part that acts through the image of a {@link Direction}: the product with M, or with M'WM itself.
 */
abstract sealed class Hessian permits Hessian.Factored, Hessian.Gram {
  // The diagonal that is kept apart, and the whole diagonal.
  final double[] apart;
  final double[] diagonal;

  private Hessian(double[] apart, double[] diagonal) {
    this.apart = apart;
    this.diagonal = diagonal;
  }

  abstract int imageLength();

  /** Returns entry k of the product with a direction, but for the diagonal that is kept apart. */
  abstract double product(int k, double[] image);

  /** Accounts for a change of variable k in a direction's image. */
  abstract void add(int k, double amount, double[] image);

  /**
   * Returns the vector whose dot product with an image, times {@link #weight}, is their curvature.
   */
  abstract double[] paired(Direction direction);

  abstract double weight();

  /** Returns the entries that a step on variable k touches. */
  abstract int cost(int k);

  /** Copies an image if it is the product with the whole of M, and returns whether it is. */
  boolean copyImage(double[] image, double[] product) {
    return false;
  }

  /** The weight times C'C, for some of the lines of C. */
  static final class Factored extends Hessian {
    private final Lines lines;
    private final int[] chosen;
    private final double weight;
    private final boolean whole;

    /** Takes whether the lines are the problem's own columns. */
    Factored(
        Lines lines,
        int[] chosen,
        double weight,
        boolean whole,
        double[] apart,
        double[] diagonal) {
      super(apart, diagonal);
      this.lines = lines;
      this.chosen = chosen;
      this.weight = weight;
      this.whole = whole;
    }

    @Override
    int imageLength() {
      return lines.length();
    }

    @Override
    double product(int k, double[] image) {
      return weight * Passes.dot(lines, chosen[k], image);
    }

    @Override
    void add(int k, double amount, double[] image) {
      lines.addTo(chosen[k], amount, image);
    }

    @Override
    double[] paired(Direction direction) {
      return direction.image;
    }

    @Override
    double weight() {
      return weight;
    }

    @Override
    int cost(int k) {
      return 2 * lines.entries(chosen[k]);
    }

    @Override
    boolean copyImage(double[] image, double[] product) {
      if (whole) {
        System.arraycopy(image, 0, product, 0, image.length);
      }
      return whole;
    }
  }

  /** The matrix itself, for which a derivative is one look-up. */
  static final class Gram extends Hessian {
    private final Lines rows;

    Gram(double[][] rows, double[] diagonal) {
      super(new double[rows.length], diagonal);
      this.rows = new DenseLines(rows, rows.length);
    }

    @Override
    int imageLength() {
      return diagonal.length;
    }

    @Override
    double product(int k, double[] image) {
      return image[k];
    }

    @Override
    void add(int k, double amount, double[] image) {
      rows.addTo(k, amount, image);
    }

    @Override
    double[] paired(Direction direction) {
      return direction.x;
    }

    @Override
    double weight() {
      return 1;
    }

    @Override
    int cost(int k) {
      return diagonal.length;
    }
  }
}
