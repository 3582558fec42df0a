package io.smartcd.api.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compressed sparse lines. A matrix whose entries are all 1 keeps no values. */
public final class SparseLines implements Lines {
  private static final long serialVersionUID = 1;

  // From this length on, one sum would wait on the latency of each addition.
  private static final int LONG = 32;

  private final int[] starts;
  private final int[] indices;
  private final double @Nullable [] values;
  private final int length;

  /** Takes ownership of the arrays; indices ascend within each line. */
  public SparseLines(int[] starts, int[] indices, double @Nullable [] values, int length) {
    this.starts = starts;
    this.indices = indices;
    this.values = values == null || allOnes(values) ? null : values;
    this.length = length;
  }

  /** Returns a sparse copy of the chosen lines of any matrix. */
  public static SparseLines copyOf(Lines lines, int[] chosen) {
    int[] starts = new int[chosen.length + 1];
    for (int t = 0; t < chosen.length; t++) {
      starts[t + 1] = Math.addExact(starts[t], lines.entries(chosen[t]));
    }
    int[] indices = new int[starts[chosen.length]];
    double[] values = new double[indices.length];
    for (int t = 0; t < chosen.length; t++) {
      for (int k = 0; k < starts[t + 1] - starts[t]; k++) {
        indices[starts[t] + k] = lines.index(chosen[t], k);
        values[starts[t] + k] = lines.value(chosen[t], k);
      }
    }
    return new SparseLines(starts, indices, values, lines.length());
  }

  /** Returns where each line starts, then where the last one ends. */
  public int[] starts() {
    return starts;
  }

  /** Returns each entry's position in its line. */
  public int[] indices() {
    return indices;
  }

  /** Returns the entries' values, or null if all are 1. */
  public double @Nullable [] values() {
    return values;
  }

  @Override
  public int count() {
    return starts.length - 1;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public long entries() {
    return starts[count()];
  }

  @Override
  public int entries(int line) {
    return starts[line + 1] - starts[line];
  }

  @Override
  public int index(int line, int k) {
    return indices[starts[line] + k];
  }

  @Override
  public double value(int line, int k) {
    return values == null ? 1 : values[starts[line] + k];
  }

  @Override
  public double get(int line, int position) {
    int at = Arrays.binarySearch(indices, starts[line], starts[line + 1], position);
    return at < 0 ? 0 : value(line, at - starts[line]);
  }

  @Override
  public double dot(int line, double[] v) {
    int end = starts[line + 1];
    double sum = 0;
    if (values == null) {
      for (int k = starts[line]; k < end; k++) {
        sum += v[indices[k]];
      }
    } else {
      if (end - starts[line] >= LONG) {
        return longDot(values, starts[line], end, v);
      }
      for (int k = starts[line]; k < end; k++) {
        sum += values[k] * v[indices[k]];
      }
    }
    return sum;
  }

  private double longDot(double[] entries, int from, int to, double[] v) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int k = from;
    for (; k < to - 3; k += 4) {
      s0 += entries[k] * v[indices[k]];
      s1 += entries[k + 1] * v[indices[k + 1]];
      s2 += entries[k + 2] * v[indices[k + 2]];
      s3 += entries[k + 3] * v[indices[k + 3]];
    }
    for (; k < to; k++) {
      s0 += entries[k] * v[indices[k]];
    }
    return (s0 + s1) + (s2 + s3);
  }

  @Override
  public void addTo(int line, double factor, double[] v) {
    int end = starts[line + 1];
    if (values == null) {
      for (int k = starts[line]; k < end; k++) {
        v[indices[k]] += factor;
      }
    } else {
      for (int k = starts[line]; k < end; k++) {
        v[indices[k]] += factor * values[k];
      }
    }
  }

  @Override
  public double squaredNorm(int line, double[] weights) {
    if (values == null) {
      return dot(line, weights);
    }
    double sum = 0;
    for (int k = starts[line]; k < starts[line + 1]; k++) {
      sum += weights[indices[k]] * values[k] * values[k];
    }
    return sum;
  }

  /** Returns the first lines, in the same arrays. */
  public SparseLines first(int count) {
    return new SparseLines(Arrays.copyOf(starts, count + 1), indices, values, length);
  }

  @Override
  public double squaredNorm(int line) {
    if (values == null) {
      return entries(line);
    }
    double sum = 0;
    for (int k = starts[line]; k < starts[line + 1]; k++) {
      sum += values[k] * values[k];
    }
    return sum;
  }

  @Override
  public void addSquaresTo(int line, double factor, double[] v) {
    if (values == null) {
      addTo(line, factor, v);
      return;
    }
    for (int k = starts[line]; k < starts[line + 1]; k++) {
      v[indices[k]] += factor * values[k] * values[k];
    }
  }

  @Override
  public Lines select(int[] chosen) {
    int[] keptStarts = new int[chosen.length + 1];
    for (int k = 0; k < chosen.length; k++) {
      keptStarts[k + 1] = Math.addExact(keptStarts[k], entries(chosen[k]));
    }
    int[] keptIndices = new int[keptStarts[chosen.length]];
    double[] keptValues = values == null ? null : new double[keptIndices.length];
    for (int k = 0; k < chosen.length; k++) {
      System.arraycopy(indices, starts[chosen[k]], keptIndices, keptStarts[k], entries(chosen[k]));
      if (values != null && keptValues != null) {
        System.arraycopy(values, starts[chosen[k]], keptValues, keptStarts[k], entries(chosen[k]));
      }
    }
    return new SparseLines(keptStarts, keptIndices, keptValues, length);
  }

  @Override
  public Lines withLine(double[] line) {
    int[] positions = IntStream.range(0, length).filter(i -> line[i] != 0).toArray();
    int before = starts[count()];
    int[] moreStarts = Arrays.copyOf(starts, starts.length + 1);
    moreStarts[starts.length] = Math.addExact(before, positions.length);
    int[] moreIndices = Arrays.copyOf(indices, before + positions.length);
    System.arraycopy(positions, 0, moreIndices, before, positions.length);
    double[] moreValues = new double[moreIndices.length];
    Arrays.setAll(
        moreValues, k -> k >= before ? line[moreIndices[k]] : values == null ? 1 : values[k]);
    return new SparseLines(moreStarts, moreIndices, moreValues, length);
  }

  @Override
  public SparseLines transposed() {
    int entries = starts[count()];
    int[] otherStarts = new int[length + 1];
    for (int k = 0; k < entries; k++) {
      otherStarts[indices[k] + 1]++;
    }
    for (int i = 0; i < length; i++) {
      otherStarts[i + 1] += otherStarts[i];
    }
    int[] next = Arrays.copyOf(otherStarts, length);
    int[] otherIndices = new int[entries];
    double[] otherValues = values == null ? null : new double[entries];
    for (int line = 0; line < count(); line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        int at = next[indices[k]]++;
        otherIndices[at] = line;
        if (otherValues != null && values != null) {
          otherValues[at] = values[k];
        }
      }
    }
    return new SparseLines(otherStarts, otherIndices, otherValues, count());
  }

  /** Returns lines whose adjacent entries at one position are summed. */
  public SparseLines withRepeatsSummed() {
    int[] newStarts = new int[starts.length];
    int[] newIndices = new int[starts[count()]];
    double[] sums = new double[newIndices.length];
    int size = 0;
    for (int line = 0; line < count(); line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        if (size == newStarts[line] || newIndices[size - 1] != indices[k]) {
          newIndices[size++] = indices[k];
        }
        sums[size - 1] += values == null ? 1 : values[k];
      }
      newStarts[line + 1] = size;
    }
    return new SparseLines(
        newStarts, Arrays.copyOf(newIndices, size), Arrays.copyOf(sums, size), length);
  }

  private static boolean allOnes(double[] values) {
    for (double value : values) {
      if (value != 1) {
        return false;
      }
    }
    return true;
  }
}
