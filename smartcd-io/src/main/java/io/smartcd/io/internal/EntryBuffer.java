package io.smartcd.io.internal;

import io.smartcd.api.internal.DenseLines;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A growing list of (index, value) entries. It grows by chunks and frees them as it is drained, so
 * reading never holds more than twice the matrix. A chunk of values that are all 1 is not stored.
 */
final class EntryBuffer {
  private static final int CHUNK = 1 << 15;

  private final Deque<int[]> indexChunks = new ArrayDeque<>();
  private final Deque<double[]> valueChunks = new ArrayDeque<>();
  private final double[] ones = new double[CHUNK];
  private int[] indices = new int[0];
  private double[] values = ones;
  private boolean allOnes = true;
  private boolean chunkIsOnes;
  private int size;

  EntryBuffer() {
    Arrays.fill(ones, 1);
  }

  int size() {
    return size;
  }

  void add(int index, double value) {
    int at = size % CHUNK;
    if (at == 0) {
      indices = new int[CHUNK];
      indexChunks.add(indices);
      valueChunks.add(ones);
      chunkIsOnes = true;
    }
    indices[at] = index;
    if (chunkIsOnes && value != 1) {
      values = ones.clone();
      valueChunks.removeLast();
      valueChunks.add(values);
      chunkIsOnes = false;
      allOnes = false;
    }
    if (!chunkIsOnes) {
      values[at] = value;
    }
    size++;
  }

  int[] drainIndices() {
    int[] all = new int[size];
    for (long from = 0; from < size; from += CHUNK) {
      System.arraycopy(
          indexChunks.remove(), 0, all, (int) from, (int) Math.min(CHUNK, size - from));
    }
    return all;
  }

  /** Returns the values, or null if all are 1. */
  double @Nullable [] drainValues() {
    if (allOnes) {
      return null;
    }
    double[] all = new double[size];
    for (long from = 0; from < size; from += CHUNK) {
      System.arraycopy(
          valueChunks.remove(), 0, all, (int) from, (int) Math.min(CHUNK, size - from));
    }
    return all;
  }

  /** Returns the values scattered to these positions of dense lines. */
  DenseLines drainDense(int[] starts, int[] positions, int length) {
    double[][] lines = new double[starts.length - 1][];
    double[] chunk = ones;
    for (int i = 0; i < lines.length; i++) {
      lines[i] = new double[length];
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        if (k % CHUNK == 0) {
          chunk = valueChunks.remove();
        }
        lines[i][positions[k]] = chunk[k % CHUNK];
      }
    }
    return new DenseLines(lines, length);
  }
}
