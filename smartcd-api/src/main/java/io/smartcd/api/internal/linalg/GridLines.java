package io.smartcd.api.internal.linalg;

import java.util.Arrays;

/**
 * The forward differences on a box, as a stencil. With d axes, row d c + a is x[c + stride_a] −
 * x[c] for the cell c, and is empty at the far face of axis a.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GridLines(int[] shape, int[] strides, boolean byRows) implements ImplicitLines {
  private static final long serialVersionUID = 1;

  /** Returns the columns for a box whose last axis is the fastest. */
  public static GridLines columns(int[] shape) {
    int[] strides = new int[shape.length];
    strides[shape.length - 1] = 1;
    for (int axis = shape.length - 2; axis >= 0; axis--) {
      strides[axis] = strides[axis + 1] * shape[axis + 1];
    }
    return new GridLines(shape, strides, false);
  }

  @Override
  public int count() {
    return byRows ? cells() * shape.length : cells();
  }

  @Override
  public int length() {
    return byRows ? cells() : cells() * shape.length;
  }

  @Override
  public long entries() {
    return Arrays.stream(shape).mapToLong(side -> 2L * (cells() - cells() / side)).sum();
  }

  @Override
  public int entries(int line) {
    if (byRows) {
      return hasNext(line / shape.length, line % shape.length) ? 2 : 0;
    }
    int count = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      count += (place(line, axis) > 0 ? 1 : 0) + (hasNext(line, axis) ? 1 : 0);
    }
    return count;
  }

  @Override
  public int index(int line, int k) {
    int axes = shape.length;
    if (byRows) {
      return line / axes + k * strides[line % axes];
    }
    // The rows of the earlier neighbours come first, and then the cell's own.
    int left = k;
    for (int axis = 0; axis < axes; axis++) {
      if (place(line, axis) > 0 && left-- == 0) {
        return (line - strides[axis]) * axes + axis;
      }
    }
    int axis = 0;
    while (!(hasNext(line, axis) && left-- == 0)) {
      axis++;
    }
    return line * axes + axis;
  }

  @Override
  public double value(int line, int k) {
    return (byRows ? k == 0 : index(line, k) >= line * shape.length) ? -1 : 1;
  }

  @Override
  public void addDots(double[] v, double[] sums) {
    apply(byRows, v, sums);
  }

  @Override
  public void addCombination(double[] factors, double[] sum) {
    apply(!byRows, factors, sum);
  }

  @Override
  public Lines transposed() {
    return new GridLines(shape, strides, !byRows);
  }

  /**
   * Adds Dv or D'v, one line along the last axis at a time, so that its neighbours stay in cache.
   */
  private void apply(boolean forward, double[] v, double[] sum) {
    int axes = shape.length;
    int side = shape[axes - 1];
    for (int first = 0, cells = cells(); first < cells; first += side) {
      if (axes == 2 && first > 0 && hasNext(first, 0) && side > 1) {
        applyInPlane(forward, v, first, sum);
        continue;
      }
      for (int axis = 0; axis < axes; axis++) {
        int end = first + (axis == axes - 1 ? side - 1 : hasNext(first, axis) ? side : 0);
        if (forward) {
          addDifferences(v, first, end, axis, sum);
        } else {
          addDivergence(v, first, end, axis, sum);
        }
      }
    }
  }

  /** Takes both axes of an inner line of a picture in one pass. */
  private void applyInPlane(boolean forward, double[] v, int first, double[] sum) {
    int side = shape[1];
    int last = first + side - 1;
    if (forward) {
      for (int c = first; c < last; c++) {
        sum[2 * c] += v[c + side] - v[c];
        sum[2 * c + 1] += v[c + 1] - v[c];
      }
      sum[2 * last] += v[last + side] - v[last];
      return;
    }
    double left = 0;
    for (int c = first; c < last; c++) {
      double down = v[2 * c];
      double right = v[2 * c + 1];
      sum[c] += left - right - down;
      sum[c + side] += down;
      left = right;
    }
    sum[last] += left - v[2 * last];
    sum[last + side] += v[2 * last];
  }

  private void addDifferences(double[] x, int from, int to, int axis, double[] sum) {
    int axes = shape.length;
    int stride = strides[axis];
    for (int c = from, row = from * axes + axis; c < to; c++, row += axes) {
      sum[row] += x[c + stride] - x[c];
    }
  }

  private void addDivergence(double[] y, int from, int to, int axis, double[] sum) {
    int axes = shape.length;
    int stride = strides[axis];
    for (int c = from, row = from * axes + axis; c < to; c++, row += axes) {
      sum[c] -= y[row];
    }
    for (int c = from + stride, row = from * axes + axis; c < to + stride; c++, row += axes) {
      sum[c] += y[row];
    }
  }

  private int cells() {
    return shape[0] * strides[0];
  }

  private int place(int cell, int axis) {
    return cell / strides[axis] % shape[axis];
  }

  private boolean hasNext(int cell, int axis) {
    return place(cell, axis) < shape[axis] - 1;
  }
}
