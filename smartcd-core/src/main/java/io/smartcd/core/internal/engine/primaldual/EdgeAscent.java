package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.BreadthFirst;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Edges;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The steps on {@link Edges}, in their flows. One pass over the edges takes the differences, clips
 * the flows and sums their divergence, and each thread has a sum of its own. A graph whose
 * neighbours are far apart in memory is renumbered.
 */
final class EdgeAscent implements DualAscent {
  // Beyond this mean distance between the ends of an edge, they miss the cache.
  private static final int FAR = 8192;

  private final Team team;
  private final double[] scales;
  // The variable at each place, unless they keep their order, and the row of each edge.
  private final int @Nullable [] variables;
  private final int[] rows;
  private final int[] from;
  private final int[] to;
  private final double[] least;
  private final double[] most;
  private final double[] steps;
  private final double[] flows;
  private final double[] ahead;
  private final double[] placed;
  private final double[][] divergences;

  EdgeAscent(
      CompiledProblem problem,
      Edges edges,
      List<double[]> rowSteps,
      double[] start,
      boolean extrapolates) {
    team = problem.passes().team();
    scales = edges.scales();
    int nodes = problem.variables();
    boolean scattered =
        IntStream.range(0, scales.length).mapToLong(e -> edges.to()[e] - edges.from()[e]).sum()
            > (long) FAR * scales.length;
    variables = scattered ? BreadthFirst.order(nodes, edges.from(), edges.to()) : null;
    int[] places = Vectors.counting(nodes);
    for (int k = 0; variables != null && k < nodes; k++) {
      places[variables[k]] = k;
    }
    rows =
        scattered ? sortedBy(e -> places[edges.from()[e]], nodes) : Vectors.counting(scales.length);
    from = Arrays.stream(rows).map(e -> places[edges.from()[e]]).toArray();
    to = Arrays.stream(rows).map(e -> places[edges.to()[e]]).toArray();
    least = Vectors.select(edges.least(), rows);
    most = Vectors.select(edges.most(), rows);
    steps = Vectors.select(rowSteps.stream().flatMapToDouble(Arrays::stream).toArray(), rows);
    flows = Vectors.select(start, rows);
    for (int e = 0; e < rows.length; e++) {
      steps[e] *= scales[rows[e]] * scales[rows[e]];
      flows[e] *= scales[rows[e]];
    }
    ahead = extrapolates ? flows.clone() : flows;
    placed = new double[nodes];
    divergences = new double[team.sizeFor(LINE_COST * rows.length)][nodes];
    ascend(placed, 0, 0);
  }

  @Override
  public void ascend(double[] x, double s, double momentum) {
    for (int k = 0; variables != null && k < x.length; k++) {
      placed[k] = x[variables[k]];
    }
    double[] values = variables == null ? x : placed;
    int parts = divergences.length;
    team.run(
        parts,
        part ->
            ascend(
                values,
                s,
                momentum,
                divergences[part],
                (int) ((long) flows.length * part / parts),
                (int) ((long) flows.length * (part + 1) / parts)));
  }

  private void ascend(
      double[] x, double s, double momentum, double[] divergence, int first, int end) {
    Arrays.fill(divergence, 0);
    for (int e = first; e < end; e++) {
      double free = ahead[e] + s * steps[e] * (x[to[e]] - x[from[e]]);
      double flow = Math.max(least[e], Math.min(most[e], free));
      double beyond = flow + momentum * (flow - flows[e]);
      ahead[e] = beyond;
      flows[e] = flow;
      divergence[to[e]] += beyond;
      divergence[from[e]] -= beyond;
    }
  }

  @Override
  public void addGradient(double[] sum) {
    for (double[] divergence : divergences) {
      if (variables == null) {
        Vectors.add(1, divergence, sum);
      }
      for (int k = 0; variables != null && k < sum.length; k++) {
        sum[variables[k]] += divergence[k];
      }
    }
  }

  @Override
  public double[] stacked() {
    double[] y = new double[flows.length];
    for (int e = 0; e < flows.length; e++) {
      y[rows[e]] = flows[e] == 0 ? 0 : flows[e] / scales[rows[e]];
    }
    return y;
  }

  /** Returns the edges by a counting sort on a key below a limit. */
  private int[] sortedBy(IntUnaryOperator key, int limit) {
    int[] starts = new int[limit + 1];
    for (int e = 0; e < scales.length; e++) {
      starts[key.applyAsInt(e) + 1]++;
    }
    for (int k = 0; k < limit; k++) {
      starts[k + 1] += starts[k];
    }
    int[] sorted = new int[scales.length];
    for (int e = 0; e < scales.length; e++) {
      sorted[starts[key.applyAsInt(e)]++] = e;
    }
    return sorted;
  }
}
