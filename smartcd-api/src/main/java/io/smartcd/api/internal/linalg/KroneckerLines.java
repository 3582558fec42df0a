package io.smartcd.api.internal.linalg;

/** The lines of X ⊗ I_k, in the memory of X: line j k + c has entry i of line j at i k + c. */
public record KroneckerLines(Lines base, int outputs) implements Lines {
  private static final long serialVersionUID = 1;

  @Override
  public int count() {
    return base.count() * outputs;
  }

  @Override
  public int length() {
    return base.length() * outputs;
  }

  @Override
  public long entries() {
    return base.entries() * outputs;
  }

  @Override
  public int entries(int line) {
    return base.entries(line / outputs);
  }

  @Override
  public int index(int line, int k) {
    return base.index(line / outputs, k) * outputs + line % outputs;
  }

  @Override
  public double value(int line, int k) {
    return base.value(line / outputs, k);
  }

  @Override
  public double get(int line, int position) {
    return line % outputs == position % outputs ? base.get(line / outputs, position / outputs) : 0;
  }

  @Override
  public double dot(int line, double[] v) {
    int j = line / outputs;
    int c = line % outputs;
    double sum = 0;
    for (int k = 0, end = base.entries(j); k < end; k++) {
      sum += base.value(j, k) * v[base.index(j, k) * outputs + c];
    }
    return sum;
  }

  @Override
  public void addTo(int line, double factor, double[] v) {
    int j = line / outputs;
    int c = line % outputs;
    for (int k = 0, end = base.entries(j); k < end; k++) {
      v[base.index(j, k) * outputs + c] += factor * base.value(j, k);
    }
  }

  @Override
  public double squaredNorm(int line) {
    return base.squaredNorm(line / outputs);
  }

  @Override
  public double squaredNorm(int line, double[] weights) {
    int j = line / outputs;
    int c = line % outputs;
    double sum = 0;
    for (int k = 0, end = base.entries(j); k < end; k++) {
      double value = base.value(j, k);
      sum += weights[base.index(j, k) * outputs + c] * value * value;
    }
    return sum;
  }

  @Override
  public void addSquaresTo(int line, double factor, double[] v) {
    int j = line / outputs;
    int c = line % outputs;
    for (int k = 0, end = base.entries(j); k < end; k++) {
      double value = base.value(j, k);
      v[base.index(j, k) * outputs + c] += factor * value * value;
    }
  }

  @Override
  public SparseLines select(int[] chosen) {
    int[] starts = new int[chosen.length + 1];
    for (int t = 0; t < chosen.length; t++) {
      starts[t + 1] = Math.addExact(starts[t], entries(chosen[t]));
    }
    int[] indices = new int[starts[chosen.length]];
    double[] values = new double[indices.length];
    for (int t = 0; t < chosen.length; t++) {
      for (int k = 0; k < starts[t + 1] - starts[t]; k++) {
        indices[starts[t] + k] = index(chosen[t], k);
        values[starts[t] + k] = value(chosen[t], k);
      }
    }
    return new SparseLines(starts, indices, values, length());
  }

  /** Returns a copy that stores every entry. */
  public SparseLines expanded() {
    return select(Vectors.counting(count()));
  }

  @Override
  public Lines withLine(double[] line) {
    return expanded().withLine(line);
  }

  @Override
  public Lines transposed() {
    return new KroneckerLines(base.transposed(), outputs);
  }
}
