package io.smartcd.api.internal.linalg;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Workers;
import java.util.Objects;
import java.util.stream.IntStream;

/** The one implementation of {@link Matrix}: its lines, and whether they are rows or columns. */
public record StoredMatrix(Lines lines, boolean byRows) implements Matrix {
  // Starting threads takes about as long as a tenth of this many entries.
  private static final long WORTH_THREADS = 2_000_000;

  @Override
  public int rows() {
    return byRows ? lines.count() : lines.length();
  }

  @Override
  public int columns() {
    return byRows ? lines.length() : lines.count();
  }

  @Override
  public long storedEntries() {
    return lines.entries();
  }

  @Override
  public double get(int row, int column) {
    Objects.checkIndex(row, rows());
    Objects.checkIndex(column, columns());
    return byRows ? lines.get(row, column) : lines.get(column, row);
  }

  @Override
  public Matrix transpose() {
    return new StoredMatrix(lines, !byRows);
  }

  @Override
  public double[] times(double[] x) {
    Require.that(
        x.length == columns(), "a matrix of %s columns cannot take %s values", columns(), x.length);
    double[] product = new double[rows()];
    for (int line = 0; line < lines.count(); line++) {
      if (byRows) {
        product[line] = lines.dot(line, x);
      } else if (x[line] != 0) {
        lines.addTo(line, x[line], product);
      }
    }
    return product;
  }

  /** Returns the same product, with a large matrix's rows shared out among these threads. */
  public double[] times(double[] x, int threads) {
    if (!byRows || threads == 1 || storedEntries() < WORTH_THREADS || x.length != columns()) {
      return times(x);
    }
    double[] product = new double[rows()];
    Workers.forEach(
        threads,
        threads,
        part -> {
          int end = (int) ((part + 1L) * product.length / threads);
          for (int i = (int) ((long) part * product.length / threads); i < end; i++) {
            product[i] = lines.dot(i, x);
          }
        });
    return product;
  }

  @Override
  public void forEachNonzero(EntryVisitor visitor) {
    for (int line = 0; line < lines.count(); line++) {
      for (int k = 0; k < lines.entries(line); k++) {
        int index = lines.index(line, k);
        double value = lines.value(line, k);
        if (value != 0) {
          visitor.visit(byRows ? line : index, byRows ? index : line, value);
        }
      }
    }
  }

  /** Returns a matrix of one row, whose array it may keep, with no array for each column. */
  public static Matrix ofOneRow(double[] row) {
    int[] starts = IntStream.rangeClosed(0, row.length).toArray();
    return new StoredMatrix(new SparseLines(starts, new int[row.length], row, 1), false);
  }

  @Override
  public String toString() {
    return "Matrix[" + rows() + " x " + columns() + ", " + storedEntries() + " stored]";
  }
}
