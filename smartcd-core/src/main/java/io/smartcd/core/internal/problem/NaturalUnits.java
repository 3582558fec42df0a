package io.smartcd.core.internal.problem;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.function.Domains;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DisjointSets;
import java.util.Arrays;

/**
 * A unit e_k for each node that follows any rescaling of the variables and the rows, by the
 * least-squares equilibration of Curtis and Reid (1972).
 *
 * <p>It makes the logarithms of |K_ij| e_j / e_i as small as it can. With less weight it also evens
 * out the slopes, the curvatures and the widths of the domains, without which the units would drift
 * along a chain. A row's unit is then its norm in the variables' units. Where some entries are
 * negligible beside the others of their row and column, as in a matrix exponential, it weighs each
 * by its size among those. The units of a connected component are fixed only up to a common factor.
 */
public final class NaturalUnits {

  // Not tuned. Logarithms that stay this spread out come from negligible entries, and the fit is
  // reweighted
  // this often. Gaussian entries have a spread of 1.1.
  private static final double SPREAD = 3;
  private static final int REWEIGHTINGS = 3;
  // Conjugate gradients stop after this many entries, or this many passes if that is more.
  private static final double MOST_ENTRIES = 5e7;
  private static final int LEAST_PASSES = 6;

  private final Nodes nodes;
  // The unknown of each node. A group has one, and three more stand for the kinds of anchor.
  private final int[] slots;
  // For each kind of anchor, the unit that it suggests for each node, where that is finite.
  private final double[][] anchors;
  private final double[] lower;
  private final double[] upper;
  private final int[] components;
  private final double[] units;

  NaturalUnits(CompiledProblem problem) {
    nodes = problem.nodes();
    int count = nodes.count();
    slots = Vectors.counting(count);
    nodes
        .functions()
        .groups()
        .forEach(group -> Arrays.fill(slots, group.from(), group.to(), group.from()));
    lower = new double[count];
    upper = new double[count];
    anchors = new double[3][count];
    for (int k = 0; k < count; k++) {
      ScalarFunction function = nodes.functions().scalars()[k];
      lower[k] = Domains.end(function, -1);
      upper[k] = Domains.end(function, 1);
      double cost = k < problem.variables() ? Math.abs(problem.linear()[k]) : 0;
      anchors[0][k] =
          1 / (cost + finiteSize(function.minSlope()) + finiteSize(function.maxSlope()));
      anchors[1][k] = 1 / Math.sqrt(nodes.curvatures()[k]);
      anchors[2][k] = upper[k] - lower[k];
    }
    components = connect(problem);
    int passes =
        (int)
            Math.min(
                count + 3,
                Math.max(LEAST_PASSES, MOST_ENTRIES / (double) (problem.entries() + count)));
    LogFit fit = new LogFit(nodes, slots, anchors);
    double spread = fit.solve(passes);
    for (int round = 0; round < REWEIGHTINGS && spread > SPREAD; round++) {
      fit.reweight();
      fit.solve(passes);
    }
    units = fit.units();
    double[] squares = new double[count];
    nodes.forEachEntry(
        (i, j, value) -> {
          double entry = value * units[j] / units[i];
          squares[i] += entry * entry;
        });
    for (Group group : nodes.functions().groups()) {
      Arrays.fill(squares, group.from(), group.to(), Vectors.maxNorm(group.load(squares)));
    }
    Arrays.setAll(units, k -> squares[k] > 0 ? units[k] * Math.sqrt(squares[k]) : units[k]);
  }

  public double of(int node) {
    return units[node];
  }

  /** Returns the node that stands for this one's connected component. */
  public int component(int node) {
    return components[node];
  }

  /** Returns the distance to the further of the finite ends of a scalar function's domain, or 0. */
  public double distanceToEnd(int node, double value) {
    return Math.max(finiteSize(value - lower[node]), finiteSize(upper[node] - value));
  }

  private static double finiteSize(double limit) {
    return Double.isFinite(limit) ? Math.abs(limit) : 0;
  }

  private int[] connect(CompiledProblem problem) {
    DisjointSets sets = new DisjointSets(slots.length);
    Matrix.EntryVisitor join = (i, j, value) -> sets.join(slots[i], slots[j]);
    nodes.forEachEntry(join);
    nodes.forEachQuadraticEntry(join);
    for (int j = 1; j < problem.variables() && !problem.functions().isEmpty(); j++) {
      join.visit(j, 0, 1);
    }
    for (LossRows loss : problem.losses()) {
      for (int i = loss.scalars().length + 1; i < loss.size(); i++) {
        join.visit(nodes.first(loss) + i, nodes.first(loss), 1);
      }
    }
    return Arrays.stream(slots).map(sets::root).toArray();
  }
}
