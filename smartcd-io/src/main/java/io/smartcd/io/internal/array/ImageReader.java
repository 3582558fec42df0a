package io.smartcd.io.internal.array;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a stack of images as rows of features. It keeps only the wanted rows and cells. */
public final class ImageReader {
  private static final int SPACE = 3;
  // Reading needs about this much for each cell of the box, besides the values kept.
  private static final int BYTES_A_CELL = 32;

  private final ArrayStream array;
  private final int count;
  private final int[] shape;
  private final @Nullable Grid mask;

  /** Takes the mask whose cells are wanted, or null for all. */
  public ImageReader(ArrayStream array, @Nullable Grid mask) {
    this.array = array;
    this.mask = mask;
    List<Integer> axes = array.header().shape();
    boolean rowsFirst = array.header().rowsFirst();
    List<Integer> space =
        rowsFirst ? axes.subList(1, axes.size()) : axes.subList(0, Math.min(SPACE, axes.size()));
    if (space.size() > SPACE || axes.stream().skip(SPACE + 1).anyMatch(length -> length > 1)) {
      throw array.invalid("the shape " + axes + " has more than three axes beside the rows");
    }
    count = rowsFirst ? axes.get(0) : axes.size() > SPACE ? axes.get(SPACE) : 1;
    shape = space.isEmpty() ? new int[] {1} : space.stream().mapToInt(Integer::intValue).toArray();
    array.requireRoom(BYTES_A_CELL * (count + volume(shape)));
  }

  /** Returns the bytes of the largest mask that the heap admits. */
  public static long largestMask() {
    return Runtime.getRuntime().maxMemory() / BYTES_A_CELL * Double.BYTES;
  }

  /** Reads one image, whose cells are selected where they are neither 0 nor NaN. */
  public static Grid mask(ArrayStream array) throws IOException {
    int[] shape = shapeOfOne(array, "a mask");
    double[] values = readOne(array, shape);
    boolean[] selected = new boolean[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      selected[cell] = Math.abs(values[cell]) > 0;
    }
    try {
      return Grid.masked(shape, selected).withGeometry(array.header().geometry());
    } catch (InvalidInputException e) {
      throw array.invalid(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the shape of an array that must be one image, given what to call it. */
  static int[] shapeOfOne(ArrayStream array, String what) {
    List<Integer> axes = array.header().shape();
    if (axes.stream().skip(SPACE).anyMatch(length -> length > 1)) {
      throw array.invalid(what + " has at most three axes, not the shape " + axes);
    }
    int[] shape = axes.stream().limit(SPACE).mapToInt(Integer::intValue).toArray();
    array.requireRoom(BYTES_A_CELL * volume(shape));
    return shape;
  }

  /** Reads its values, with the last axis fastest. */
  static double[] readOne(ArrayStream array, int[] shape) throws IOException {
    int[] stored = cellsAsStored(shape, array.header().firstAxisFastest());
    double[] values = new double[stored.length];
    for (int cell : stored) {
      values[cell] = array.next();
    }
    array.finish();
    return values;
  }

  /** Returns the number of images. */
  public int count() {
    return count;
  }

  /** Reads these images, which ascend. The result is stored by columns, as the solver wants it. */
  public Dataset read(int[] rows) throws IOException {
    try {
      return readColumns(rows);
    } catch (OutOfMemoryError e) {
      throw array.tooLarge(); // A size just below the whole heap passes the checks.
    }
  }

  private Dataset readColumns(int[] rows) throws IOException {
    Grid grid = grid();
    array.requireRoom((double) Double.BYTES * rows.length * grid.size());
    int[] columnOf = columnsAsStored(grid);
    int[] rowOf = positions(rows, count);
    double[][] columns = new double[grid.size()][rows.length];
    boolean rowsFastest = array.header().rowsFirst() && array.header().firstAxisFastest();
    int[] outer = rowsFastest ? columnOf : rowOf;
    int[] inner = rowsFastest ? rowOf : columnOf;
    for (int slow : outer) {
      for (int fast : inner) {
        double value = array.next();
        if (slow >= 0 && fast >= 0) {
          int row = rowsFastest ? fast : slow;
          if (!Double.isFinite(value)) {
            throw array.invalid(
                "row " + (rows[row] + 1) + " holds " + value + "; mend it, or mask that cell out");
          }
          columns[rowsFastest ? slow : fast][row] = value;
        }
      }
    }
    array.finish();
    Dataset data = Dataset.of(new StoredMatrix(new DenseLines(columns, rows.length), false));
    return mask == null && shape.length == 1 ? data : data.withColumns(Columns.onGrid(grid));
  }

  /** Returns the number of each cell of a box, last axis fastest, in the order that a file has. */
  static int[] cellsAsStored(int[] shape, boolean firstAxisFastest) {
    int[] lengths = {shape[0], shape.length > 1 ? shape[1] : 1, shape.length > 2 ? shape[2] : 1};
    return IntStream.range(0, Math.toIntExact((long) volume(shape)))
        .map(
            k ->
                firstAxisFastest
                    ? (k % lengths[0] * lengths[1] + k / lengths[0] % lengths[1]) * lengths[2]
                        + k / (lengths[0] * lengths[1])
                    : k)
        .toArray();
  }

  private Grid grid() {
    Document own = array.header().geometry();
    if (mask == null) {
      return Grid.of(shape).withGeometry(own);
    }
    if (!Placement.agree(own, mask.geometry())) {
      throw array.invalid("its affine differs from the mask's; resample one to the other");
    }
    return mask.geometry().has("affine") ? mask : mask.withGeometry(own);
  }

  /**
   * Returns the column of each stored cell, or −1. Flat rows hold the whole box, or just the mask.
   */
  private int[] columnsAsStored(Grid grid) {
    boolean flat = shape.length == 1;
    if (flat && shape[0] == grid.size()) {
      return Vectors.counting(shape[0]);
    }
    if (flat
        ? shape[0] != volume(grid.shape())
        : !Arrays.equals(squeezed(shape), squeezed(grid.shape()))) {
      throw array.invalid(
          "its images have the shape "
              + Arrays.toString(shape)
              + ", but the grid has "
              + Arrays.toString(grid.shape())
              + " with "
              + grid.size()
              + " cells");
    }
    int[] stored = cellsAsStored(shape, array.header().firstAxisFastest());
    int[] columnOfCell = positions(grid.cells(), stored.length);
    return Arrays.stream(stored).map(cell -> columnOfCell[cell]).toArray();
  }

  private static int[] positions(int[] chosen, int size) {
    int[] positions = new int[size];
    Arrays.fill(positions, -1);
    IntStream.range(0, chosen.length).forEach(k -> positions[chosen[k]] = k);
    return positions;
  }

  private static int[] squeezed(int[] shape) {
    return Arrays.stream(shape).filter(length -> length > 1).toArray();
  }

  private static double volume(int[] shape) {
    return Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
  }
}
