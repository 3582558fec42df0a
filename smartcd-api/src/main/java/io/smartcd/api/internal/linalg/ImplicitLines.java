package io.smartcd.api.internal.linalg;

/**
 * Lines whose entries are computed from a rule. A kind gives each entry, and faster kernels for the
 * products of the whole matrix.
 */
public sealed interface ImplicitLines extends Lines
    permits BandLines, GraphLines, GridLines, JoinedLines, KroneckerLines, StackedLines {
  @Override
  default double get(int line, int position) {
    int low = 0;
    int high = entries(line);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (index(line, middle) < position) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < entries(line) && index(line, low) == position ? value(line, low) : 0;
  }

  @Override
  default double dot(int line, double[] v) {
    double sum = 0;
    for (int k = 0, end = entries(line); k < end; k++) {
      sum += value(line, k) * v[index(line, k)];
    }
    return sum;
  }

  @Override
  default void addTo(int line, double factor, double[] v) {
    for (int k = 0, end = entries(line); k < end; k++) {
      v[index(line, k)] += factor * value(line, k);
    }
  }

  @Override
  default double squaredNorm(int line) {
    double sum = 0;
    for (int k = 0, end = entries(line); k < end; k++) {
      double value = value(line, k);
      sum += value * value;
    }
    return sum;
  }

  @Override
  default double squaredNorm(int line, double[] weights) {
    double sum = 0;
    for (int k = 0, end = entries(line); k < end; k++) {
      double value = value(line, k);
      sum += weights[index(line, k)] * value * value;
    }
    return sum;
  }

  @Override
  default void addSquaresTo(int line, double factor, double[] v) {
    for (int k = 0, end = entries(line); k < end; k++) {
      double value = value(line, k);
      v[index(line, k)] += factor * value * value;
    }
  }

  @Override
  default SparseLines select(int[] chosen) {
    return SparseLines.copyOf(this, chosen);
  }

  @Override
  default Lines withLine(double[] line) {
    return expanded().withLine(line);
  }

  /** Returns a copy that stores every entry. */
  default SparseLines expanded() {
    return select(Vectors.counting(count()));
  }
}
