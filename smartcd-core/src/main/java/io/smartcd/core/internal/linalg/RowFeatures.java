package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A view of the data's own dense rows, which centres and scales them as they are read. */
final class RowFeatures extends Features {
  private final DenseLines lines;
  private final double[] shift;
  private final double[] scale;
  private final int[] order;
  private final boolean intercept;
  private final Supplier<double[]> norms = new Lazy<>(this::findNorms);
  // By the data's own columns.
  private final double[] scratch;

  RowFeatures(DenseLines lines, LinearModel model) {
    this.lines = lines;
    shift = model.shift();
    scale = model.scale();
    order = model.order();
    intercept = model.intercept();
    scratch = new double[order.length];
  }

  @Override
  public int rows() {
    return lines.count();
  }

  @Override
  public int count() {
    return order.length + (intercept ? 1 : 0);
  }

  @Override
  public int entries(int column) {
    return rows();
  }

  @Override
  public double cost(int[] chosen) {
    return (double) lines.entries();
  }

  @Override
  public double gramCost(int[] chosen) {
    return cost(chosen) + (double) rows() * chosen.length * (2 + BandGram.COST * chosen.length / 2);
  }

  @Override
  public double[] norms() {
    return norms.get();
  }

  @Override
  public @Nullable Lines columns() {
    return null;
  }

  @Override
  public void times(int[] chosen, double[] amounts, double[] out) {
    Arrays.fill(scratch, 0);
    double constant = 0;
    for (int k = 0; k < chosen.length; k++) {
      if (chosen[k] == order.length) {
        constant = amounts[k];
      } else {
        scratch[order[chosen[k]]] = amounts[k] * scale[order[chosen[k]]];
      }
    }
    boolean any = !Vectors.areAll(scratch, 0);
    for (int i = 0; i < out.length; i++) {
      out[i] = constant + (any ? DenseKernel.BEST.centredDot(lines.line(i), shift, scratch) : 0);
    }
  }

  @Override
  public void dots(int[] chosen, int count, double[] v, double[] out) {
    if (intercept) {
      out[order.length] = Vectors.compensatedSum(v);
    }
    if (count == 0 || (count == 1 && chosen[0] == order.length)) {
      return;
    }
    Arrays.fill(scratch, 0);
    int i = 0;
    for (; i + 1 < v.length; i += 2) {
      addRows(lines.line(i), v[i], lines.line(i + 1), v[i + 1], shift, scratch);
    }
    if (i < v.length) {
      addRows(lines.line(i), v[i], lines.line(i), 0, shift, scratch);
    }
    for (int place = 0; place < order.length; place++) {
      out[place] = scratch[order[place]] * scale[order[place]];
    }
  }

  @Override
  public double[][] gram(int[] left, int[] right, double[] weights, boolean triangle) {
    return BandGram.of(this::pack, left, right, weights, triangle);
  }

  /** Goes eight rows at a time, so that it writes whole cache lines and reads few. */
  private void pack(int[] chosen, int from, int length, double[][] buffers) {
    for (int first = 0; first < length; first += Long.BYTES) {
      int last = Math.min(length, first + Long.BYTES);
      for (int k = 0; k < chosen.length; k++) {
        double[] buffer = buffers[k];
        if (chosen[k] == order.length) {
          Arrays.fill(buffer, first, last, 1);
          continue;
        }
        int j = order[chosen[k]];
        double centre = shift[j];
        double factor = scale[j];
        for (int i = first; i < last; i++) {
          buffer[i] = (lines.line(from + i)[j] - centre) * factor;
        }
      }
    }
  }

  /** The JIT vectorises this loop by itself. */
  private static void addRows(
      double[] a, double fa, double[] b, double fb, double[] centre, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += fa * (a[j] - centre[j]) + fb * (b[j] - centre[j]);
    }
  }

  private double[] findNorms() {
    double[] squares = new double[order.length];
    for (int i = 0; i < rows(); i++) {
      addSquares(lines.line(i), squares);
    }
    double[] all = new double[count()];
    Arrays.setAll(all, place -> Math.sqrt(place == order.length ? rows() : squares[order[place]]));
    return all;
  }

  private void addSquares(double[] row, double[] squares) {
    for (int j = 0; j < squares.length; j++) {
      double entry = (row[j] - shift[j]) * scale[j];
      squares[j] += entry * entry;
    }
  }
}
