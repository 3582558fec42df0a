package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linear.RowFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The Hessian H of the Newton model, acting on a move d through an image that follows each change.
 */
abstract sealed class ModelCurvature permits ModelCurvature.Stored, ModelCurvature.Packed {
  final double[] image;

  private ModelCurvature(int length) {
    image = new double[length];
  }

  /** Returns (Hd) at a position. */
  abstract double product(int at);

  abstract void add(int at, double amount);

  /** Returns d'Hd. */
  abstract double energy(double[] move);

  /** Returns the square of H on some consecutive positions. */
  abstract double[][] block(int from, int to);

  abstract double diagonal(int at);

  /** H itself, with Hd as the image. */
  static final class Stored extends ModelCurvature {
    private final double[][] rows;

    Stored(ModelSet set) {
      super(set.size());
      rows = set.hessian;
    }

    @Override
    double product(int at) {
      return image[at];
    }

    @Override
    void add(int at, double amount) {
      double[] row = rows[at];
      for (int k = 0; k < image.length; k++) {
        image[k] += amount * row[k];
      }
    }

    @Override
    double energy(double[] move) {
      return DenseKernel.BEST.dot(move, image);
    }

    @Override
    double[][] block(int from, int to) {
      return IntStream.range(from, to)
          .mapToObj(at -> Arrays.copyOfRange(rows[at], from, to))
          .toArray(double[][]::new);
    }

    @Override
    double diagonal(int at) {
      return rows[at][at];
    }
  }

  /**
   * H = A'A − B'B, for copies of the working set's columns times √d and times r. The image is Ad,
   * an output at a time, and then Bd. A step costs one column however many outputs there are.
   */
  static final class Packed extends ModelCurvature {
    private final int[] starts;
    private final int[] rows;
    private final double[] a;
    private final double[] b;
    // Where each position's output starts in the image, and where Bd does.
    private final int[] bases;
    private final int shared;

    Packed(ModelSet set, RowFit fit, Lines columns) {
      super(
          Math.multiplyExact(
              columns.length(), fit.diagonal.length + Math.min(1, fit.rankOne.length)));
      int outputs = fit.diagonal.length;
      shared = outputs * columns.length();
      starts = new int[set.size() + 1];
      bases = new int[set.size()];
      for (int at = 0; at < bases.length; at++) {
        starts[at + 1] = Math.addExact(starts[at], columns.entries(set.variables[at] / outputs));
        bases[at] = set.variables[at] % outputs * columns.length();
      }
      rows = new int[starts[bases.length]];
      a = new double[rows.length];
      b = new double[outputs > 1 ? rows.length : 0];
      for (int at = 0; at < bases.length; at++) {
        pack(at, columns, set.variables[at] / outputs, fit, set.variables[at] % outputs);
      }
    }

    @Override
    double product(int at) {
      int base = bases[at];
      double sum = 0;
      if (b.length == 0) {
        for (int e = starts[at], end = starts[at + 1]; e < end; e++) {
          sum += a[e] * image[rows[e]];
        }
      } else {
        for (int e = starts[at], end = starts[at + 1]; e < end; e++) {
          sum += a[e] * image[base + rows[e]] - b[e] * image[shared + rows[e]];
        }
      }
      return sum;
    }

    @Override
    void add(int at, double amount) {
      int base = bases[at];
      for (int e = starts[at], end = starts[at + 1]; e < end; e++) {
        image[base + rows[e]] += amount * a[e];
      }
      for (int e = starts[at], end = Math.min(b.length, starts[at + 1]); e < end; e++) {
        image[shared + rows[e]] += amount * b[e];
      }
    }

    @Override
    double energy(double[] move) {
      return 2 * DenseKernel.BEST.dot(image, image, shared) - DenseKernel.BEST.dot(image, image);
    }

    /** Needs an image of 0, and leaves it so. */
    @Override
    double[][] block(int from, int to) {
      double[][] square = new double[to - from][to - from];
      for (int at = from; at < to; at++) {
        add(at, 1);
        for (int other = from; other <= at; other++) {
          square[at - from][other - from] = product(other);
          square[other - from][at - from] = square[at - from][other - from];
        }
        for (int e = starts[at]; e < starts[at + 1]; e++) {
          image[bases[at] + rows[e]] = 0;
          image[b.length == 0 ? rows[e] : shared + rows[e]] = 0;
        }
      }
      return square;
    }

    @Override
    double diagonal(int at) {
      double sum = 0;
      for (int e = starts[at]; e < starts[at + 1]; e++) {
        sum += a[e] * a[e] - (b.length == 0 ? 0 : b[e] * b[e]);
      }
      return sum;
    }

    private void pack(int at, Lines columns, int column, RowFit fit, int output) {
      for (int e = starts[at]; e < starts[at + 1]; e++) {
        int row = columns.index(column, e - starts[at]);
        double value = columns.value(column, e - starts[at]);
        rows[e] = row;
        a[e] = value * Math.sqrt(fit.diagonal[output][row]);
        if (b.length > 0) {
          b[e] = value * fit.rankOne[output][row];
        }
      }
    }
  }
}
