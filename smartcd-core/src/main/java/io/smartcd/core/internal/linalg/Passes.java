package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.ImplicitLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;

/**
 * Core's matrix-vector products, which a large matrix shares out among a solve's threads. Dense
 * columns go four at a time: memory delivers four streams faster than one.
 */
public final class Passes {
  private static final int TILE = DenseKernel.TILE;

  // Vector code gains nothing on a shorter column, nor a thread on a shorter part of one.
  static final int SHORTEST = 128;
  // Four columns at once gain on shorter ones.
  private static final int SHORTEST_TILED = 32;

  public static final Passes SERIAL = new Passes(new Team(1));

  private final Team team;

  public Passes(Team team) {
    this.team = team;
  }

  /** Returns line · v. */
  public static double dot(Lines lines, int line, double[] v) {
    if (lines instanceof DenseLines dense) {
      return v.length < SHORTEST ? dense.dot(line, v) : DenseKernel.BEST.dot(dense.line(line), v);
    }
    return lines instanceof SparseLines sparse ? sparse.dot(line, v) : lines.dot(line, v);
  }

  /** Returns the threads. */
  public Team team() {
    return team;
  }

  /** Writes column j · v to out[j], for the first {@code count} chosen columns. */
  public void dots(Lines columns, int[] chosen, int count, double[] v, double[] out) {
    team.split(
        count, entries(columns, count), (from, to) -> dots(columns, chosen, from, to, v, out));
  }

  /** Adds the product of the matrix's transpose and v to {@code sum}. */
  public void addTransposeTimes(Lines columns, double[] v, double[] sum) {
    if (columns instanceof ImplicitLines) {
      columns.addDots(v, sum);
      return;
    }
    double[] products = new double[sum.length];
    dots(columns, Vectors.counting(sum.length), sum.length, v, products);
    for (int j = 0; j < sum.length; j++) {
      sum[j] += products[j];
    }
  }

  /** Returns the product of the matrix and x. */
  public double[] times(Lines columns, double[] x) {
    double[] product = new double[columns.length()];
    times(columns, x, product);
    return product;
  }

  /** Writes the product of the matrix and x to {@code out}. */
  public void times(Lines columns, double[] x, double[] out) {
    Arrays.fill(out, 0);
    if (columns instanceof DenseLines) {
      add(columns, Vectors.counting(x.length), x, out);
    } else {
      columns.addCombination(x, out);
    }
  }

  /** Adds amounts[k] times each column chosen[k] to {@code sum}. */
  public void add(Lines columns, int[] chosen, double[] amounts, double[] sum) {
    if (!(columns instanceof DenseLines dense) || sum.length < SHORTEST) {
      for (int k = 0; k < amounts.length; k++) {
        if (amounts[k] != 0) {
          columns.addTo(chosen[k], amounts[k], sum);
        }
      }
      return;
    }
    double[][] lines = new double[amounts.length][];
    double[] factors = new double[amounts.length];
    int kept = 0;
    for (int k = 0; k < amounts.length; k++) {
      lines[kept] = dense.line(chosen[k]);
      factors[kept] = amounts[k];
      kept += amounts[k] == 0 ? 0 : 1;
    }
    int count = kept;
    int parts = parts(sum.length, team.sizeFor(entries(columns, count)));
    team.run(
        parts,
        part ->
            add(
                lines,
                factors,
                count,
                sum,
                boundary(sum.length, part, parts),
                boundary(sum.length, part + 1, parts)));
  }

  public double[] squaredNorms(Lines columns) {
    double[] norms = new double[columns.count()];
    team.split(
        norms.length,
        (double) columns.entries(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            norms[j] =
                columns instanceof DenseLines dense
                    ? dot(dense, j, dense.line(j))
                    : columns.squaredNorm(j);
          }
        });
    return norms;
  }

  /** Returns into how many parts these threads cut columns of this length. */
  static int parts(int length, int threads) {
    return Math.max(1, Math.min(threads, length / SHORTEST));
  }

  /** Returns where a part of a column starts: at a whole cache line. */
  static int boundary(int length, int part, int parts) {
    return part == parts ? length : (int) ((long) length * part / parts) & -Long.BYTES;
  }

  /** Adds Σ factors[k] lines[k] to the entries [from, to) of a sum. */
  static void add(double[][] lines, double[] factors, int count, double[] sum, int from, int to) {
    int k = 0;
    for (; k + TILE <= count; k += TILE) {
      addTile(lines, factors, k, sum, from, to);
    }
    for (; k < count; k++) {
      double[] line = lines[k];
      double factor = factors[k];
      for (int i = from; i < to; i++) {
        sum[i] += factor * line[i];
      }
    }
  }

  /** The JIT vectorises this loop by itself. */
  private static void addTile(
      double[][] lines, double[] factors, int k, double[] sum, int from, int to) {
    double[] a = lines[k];
    double[] b = lines[k + 1];
    double[] c = lines[k + 2];
    double[] d = lines[k + 3];
    double fa = factors[k];
    double fb = factors[k + 1];
    double fc = factors[k + 2];
    double fd = factors[k + 3];
    for (int i = from; i < to; i++) {
      sum[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }

  private static void dots(
      Lines columns, int[] chosen, int from, int to, double[] v, double[] out) {
    int k = from;
    if (columns instanceof DenseLines dense && v.length >= SHORTEST_TILED) {
      double[][] tile = new double[TILE][];
      double[] products = new double[TILE];
      for (; k + TILE <= to; k += TILE) {
        for (int t = 0; t < TILE; t++) {
          tile[t] = dense.line(chosen[k + t]);
        }
        DenseKernel.BEST.dots(v, tile, products);
        for (int t = 0; t < TILE; t++) {
          out[chosen[k + t]] = products[t];
        }
      }
    }
    for (; k < to; k++) {
      out[chosen[k]] = dot(columns, chosen[k], v);
    }
  }

  private static double entries(Lines columns, int count) {
    return (double) count * (double) columns.entries() / columns.count();
  }
}
