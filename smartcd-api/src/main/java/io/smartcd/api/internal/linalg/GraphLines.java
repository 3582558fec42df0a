package io.smartcd.api.internal.linalg;

/**
 * The differences along the edges of a graph: row e is x[to[e]] − x[from[e]], and is empty for a
 * loop.
 *
 * @param starts where each node's edges start in {@code incident}, which lists them in order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GraphLines(int[] from, int[] to, int[] starts, int[] incident, boolean byRows)
    implements ImplicitLines {
  private static final long serialVersionUID = 1;

  /** Returns the columns, one for each node. It keeps the arrays. */
  public static GraphLines columns(int nodes, int[] from, int[] to) {
    int[] starts = new int[nodes + 1];
    for (int e = 0; e < from.length; e++) {
      if (from[e] != to[e]) {
        starts[from[e] + 1]++;
        starts[to[e] + 1]++;
      }
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] = Math.addExact(starts[node + 1], starts[node]);
    }
    int[] next = starts.clone();
    int[] incident = new int[starts[nodes]];
    for (int e = 0; e < from.length; e++) {
      if (from[e] != to[e]) {
        incident[next[from[e]]++] = e;
        incident[next[to[e]]++] = e;
      }
    }
    return new GraphLines(from, to, starts, incident, false);
  }

  @Override
  public int count() {
    return byRows ? from.length : starts.length - 1;
  }

  @Override
  public int length() {
    return byRows ? starts.length - 1 : from.length;
  }

  @Override
  public long entries() {
    return incident.length;
  }

  @Override
  public int entries(int line) {
    return byRows ? (from[line] == to[line] ? 0 : 2) : starts[line + 1] - starts[line];
  }

  @Override
  public int index(int line, int k) {
    if (byRows) {
      return k == 0 ? Math.min(from[line], to[line]) : Math.max(from[line], to[line]);
    }
    return incident[starts[line] + k];
  }

  @Override
  public double value(int line, int k) {
    return (byRows ? to[line] == index(line, k) : to[index(line, k)] == line) ? 1 : -1;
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
    return new GraphLines(from, to, starts, incident, !byRows);
  }

  private void apply(boolean forward, double[] v, double[] sum) {
    for (int e = 0; forward && e < from.length; e++) {
      sum[e] += v[to[e]] - v[from[e]];
    }
    for (int e = 0; !forward && e < from.length; e++) {
      if (from[e] != to[e]) {
        sum[to[e]] += v[e];
        sum[from[e]] -= v[e];
      }
    }
  }
}
