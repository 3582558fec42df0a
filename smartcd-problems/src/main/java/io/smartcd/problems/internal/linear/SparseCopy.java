package io.smartcd.problems.internal.linear;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Copies sparse features as (input − shift) × scale, with no copy in between. A shifted column is
 * filled in, and the others keep their zeros.
 */
public final class SparseCopy {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;

  private SparseCopy() {}

  /** Returns the columns, then a column of ones. */
  static SparseLines ofColumnsAndOnes(StoredMatrix given, double[] shift, double[] scale) {
    SparseLines lines = (SparseLines) given.lines();
    int rows = given.rows();
    int width = shift.length;
    int[] counts = new int[width + 1];
    for (int line = 0; line < lines.count(); line++) {
      for (int k = 0; k < lines.entries(line); k++) {
        counts[given.byRows() ? lines.index(line, k) : line]++;
      }
    }
    Arrays.setAll(counts, j -> j == width || shift[j] != 0 ? rows : counts[j]);
    int[] starts = starts(counts);
    int[] indices = new int[starts[width + 1]];
    double[] values =
        lines.values() == null && isIdentity(shift, scale) ? null : new double[indices.length];
    for (int j = 0; j <= width; j++) {
      for (int i = 0; i < rows && (j == width || shift[j] != 0); i++) {
        indices[starts[j] + i] = i;
        if (values != null) {
          values[starts[j] + i] = j == width ? 1 : -shift[j] * scale[j];
        }
      }
    }
    scatter(given, shift, scale, starts.clone(), indices, values);
    return new SparseLines(starts, indices, values, rows);
  }

  /** Returns the rows. */
  public static SparseLines ofRows(StoredMatrix given, double[] shift, double[] scale) {
    SparseLines lines = (SparseLines) Lines.rowsOf(given);
    if (isIdentity(shift, scale)) {
      return lines;
    }
    int[] shifted = IntStream.range(0, shift.length).filter(j -> shift[j] != 0).toArray();
    int[] counts = new int[lines.count()];
    for (int i = 0; i < counts.length; i++) {
      counts[i] = shifted.length;
      for (int k = 0; k < lines.entries(i); k++) {
        counts[i] += shift[lines.index(i, k)] == 0 ? 1 : 0;
      }
    }
    int[] starts = starts(counts);
    int[] indices = new int[starts[counts.length]];
    double[] values = new double[indices.length];
    for (int i = 0; i < counts.length; i++) {
      int k = 0;
      int s = 0;
      for (int at = starts[i]; at < starts[i + 1]; at++) {
        int own = k < lines.entries(i) ? lines.index(i, k) : Integer.MAX_VALUE;
        int j = Math.min(own, s < shifted.length ? shifted[s] : Integer.MAX_VALUE);
        indices[at] = j;
        values[at] = ((j == own ? lines.value(i, k++) : 0) - shift[j]) * scale[j];
        s += shift[j] == 0 ? 0 : 1;
      }
    }
    return new SparseLines(starts, indices, values, shift.length);
  }

  private static void scatter(
      StoredMatrix given,
      double[] shift,
      double[] scale,
      int[] next,
      int[] indices,
      double @Nullable [] values) {
    SparseLines lines = (SparseLines) given.lines();
    for (int line = 0; line < lines.count(); line++) {
      for (int k = 0; k < lines.entries(line); k++) {
        int i = given.byRows() ? line : lines.index(line, k);
        int j = given.byRows() ? lines.index(line, k) : line;
        int at = shift[j] == 0 ? next[j]++ : next[j] + i;
        indices[at] = i;
        if (values != null) {
          values[at] = (lines.value(line, k) - shift[j]) * scale[j];
        }
      }
    }
  }

  private static boolean isIdentity(double[] shift, double[] scale) {
    return IntStream.range(0, shift.length).allMatch(j -> shift[j] == 0 && scale[j] == 1);
  }

  private static int[] starts(int[] counts) {
    int[] starts = new int[counts.length + 1];
    for (int line = 0; line < counts.length; line++) {
      if (counts[line] > MOST_ENTRIES - starts[line]) {
        throw new InvalidInputException(
            "the features, once centred, have more nonzeros than the limit of 2^31 - 9");
      }
      starts[line + 1] = starts[line] + counts[line];
    }
    return starts;
  }
}
