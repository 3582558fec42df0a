package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A view of the data's own dense rows, which centres and scales them as they are read. */
final class RowFeatures extends Features {
  private final DenseLines lines;
  private final double[] shift;
  private final double[] scale;
  private final int[] order;
  private final boolean intercept;
  private final Supplier<double[]> norms = new Lazy<>(this::findNorms);
  private final double[][] tile = new double[DenseKernel.TILE][];
  private final double[] factors = new double[DenseKernel.TILE];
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
  public boolean isEmpty(int column) {
    return column < order.length
        && (scale[order[column]] == 0
            || IntStream.range(0, rows())
                .allMatch(i -> lines.get(i, order[column]) == shift[order[column]]));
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
    Arrays.fill(out, constant);
    int stride = Vectors.areAll(scratch, 0) ? 0 : (out.length + tile.length - 1) / tile.length;
    for (int first = 0; first < stride; first++) {
      loadTile(first, stride);
      DenseKernel.BEST.centredDots(tile, shift, scratch, factors);
      for (int t = 0; t < tile.length && first + t * stride < out.length; t++) {
        out[first + t * stride] += factors[t];
      }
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
    int stride = (v.length + tile.length - 1) / tile.length;
    for (int first = 0; first < stride; first++) {
      loadTile(first, stride);
      for (int t = 0; t < tile.length; t++) {
        factors[t] = first + t * stride < v.length ? v[first + t * stride] : 0;
      }
      DenseKernel.BEST.addCentred(tile, factors, shift, scratch);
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
  private void pack(int[] chosen, int from, int length, double[][] panels) {
    int[] columns =
        Arrays.stream(chosen).map(place -> place == order.length ? 0 : order[place]).toArray();
    int ones =
        IntStream.range(0, chosen.length)
            .filter(k -> chosen[k] == order.length)
            .findAny()
            .orElse(-1);
    for (int i = 0; i < length; i++) {
      double[] row = lines.line(from + i);
      for (int p = 0; p < panels.length; p++) {
        double[] panel = panels[p];
        for (int k = BandGram.WIDTH * p,
                end = Math.min(columns.length, k + BandGram.WIDTH),
                at = BandGram.WIDTH * i;
            k < end;
            k++) {
          panel[at++] = (row[columns[k]] - shift[columns[k]]) * scale[columns[k]];
        }
      }
      if (ones >= 0) {
        panels[ones / BandGram.WIDTH][BandGram.WIDTH * i + ones % BandGram.WIDTH] = 1;
      }
    }
  }

  /**
   * Takes a row from each quarter of the matrix, since memory delivers four streams faster than
   * one.
   */
  private void loadTile(int first, int stride) {
    for (int t = 0; t < tile.length; t++) {
      tile[t] = lines.line(Math.min(first + t * stride, rows() - 1));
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
