package io.smartcd.api.internal;

import io.smartcd.api.data.Matrix;
import java.util.Objects;

/** The one implementation of {@link Matrix}: its lines, and whether they are rows or columns. */
public record StoredMatrix(Lines lines, boolean byRows) implements Matrix {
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

  @Override
  public String toString() {
    return "Matrix[" + rows() + " x " + columns() + ", " + storedEntries() + " stored]";
  }
}
