package io.smartcd.core.internal.problem;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.function.Domains;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A unit e_k for each node that follows any rescaling of the variables and the rows, by the
 * least-squares equilibration of Curtis and Reid (1972).
 *
 * <p>It makes the logarithms of |K_ij| e_j / e_i as small as it can. With less weight it also evens
 * out the slopes, the curvatures and the widths of the domains, without which the units would drift
 * along a chain. A row's unit is then its norm in the variables' units. The units of a connected
 * component are fixed only up to a common factor.
 */
public final class NaturalUnits {
  // Not tuned.
  private static final double ANCHOR_WEIGHT = 0.25;
  private static final double SOLVED = 1e-4;
  // Conjugate gradients stop after this many entries, or this many passes if that is more.
  private static final double MOST_ENTRIES = 5e7;
  private static final int LEAST_PASSES = 6;

  /** Receives the equation log e_to − log e_from = log ratio. */
  private interface Equation {
    void visit(int to, int from, double ratio, double weight);
  }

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
    double[] logs =
        solve(
            (int)
                Math.min(
                    count + 3,
                    Math.max(LEAST_PASSES, MOST_ENTRIES / (double) (problem.entries() + count))));
    units = Arrays.stream(slots).mapToDouble(slot -> Math.exp(logs[slot])).toArray();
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

  private void forEachEquation(Equation equation) {
    nodes.forEachEntry((i, j, value) -> equation.visit(slots[i], slots[j], Math.abs(value), 1));
    for (int kind = 0; kind < anchors.length; kind++) {
      for (int k = 0; k < slots.length; k++) {
        if (anchors[kind][k] > 0 && Double.isFinite(anchors[kind][k])) {
          equation.visit(slots[k], slots.length + kind, anchors[kind][k], ANCHOR_WEIGHT);
        }
      }
    }
  }

  /** Solves the normal equations, a graph's Laplacian, by preconditioned conjugate gradients. */
  private double[] solve(int passes) {
    int size = slots.length + anchors.length;
    double[] residual = new double[size];
    double[] degrees = Vectors.filled(size, Double.MIN_NORMAL);
    forEachEquation(
        (to, from, ratio, weight) -> {
          double log = weight * Math.log(ratio);
          residual[to] += log;
          residual[from] -= log;
          degrees[to] += weight;
          degrees[from] += weight;
        });
    double[] logs = new double[size];
    double[] direction = new double[size];
    double[] scaled = new double[size];
    double last = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < passes; pass++) {
      Arrays.setAll(scaled, k -> residual[k] / degrees[k]);
      if (Vectors.maxNorm(scaled) < SOLVED) {
        break;
      }
      double energy = Vectors.dot(scaled, residual);
      double momentum = energy / last;
      last = energy;
      Arrays.setAll(direction, k -> scaled[k] + momentum * direction[k]);
      double[] image = new double[size];
      forEachEquation(
          (to, from, ratio, weight) -> {
            double difference = weight * (direction[to] - direction[from]);
            image[to] += difference;
            image[from] -= difference;
          });
      double length = energy / Vectors.dot(direction, image);
      Vectors.add(length, direction, logs);
      Vectors.add(-length, image, residual);
    }
    return logs;
  }

  private int[] connect(CompiledProblem problem) {
    int[] parents = slots.clone();
    Matrix.EntryVisitor join = (i, j, value) -> parents[root(parents, i)] = root(parents, j);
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
    return IntStream.range(0, parents.length).map(k -> root(parents, k)).toArray();
  }

  private static int root(int[] parents, int node) {
    int root = node;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
