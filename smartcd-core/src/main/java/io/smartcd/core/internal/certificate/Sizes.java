package io.smartcd.core.internal.certificate;

import io.smartcd.api.Point;
import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.IntervalSupport;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.NaturalUnits;
import io.smartcd.core.internal.problem.Nodes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The sizes by which a point's residuals are judged. No translation changes them, and they follow
 * any rescaling.
 *
 * <p>A node's distance is how far it is from its function's minimum, or from the end of its domain.
 * Its length is the root mean square of the distances in its connected component, in {@link
 * NaturalUnits}. Its price is the same mean of the duals.
 */
public final class Sizes {
  // A component's price is at least what gives it this share of the objective's largest.
  private static final double LEAST_SHARE = 1e-12;

  private final CompiledProblem problem;
  private final Nodes nodes;
  private final NaturalUnits units;
  private final double[] nearest;
  // The gradient of f but for the losses at the variables, and the duals at the rows.
  private final double[] duals;
  // The sums of the absolute values of what makes up each node's value, and each variable's dual.
  private final double[] magnitudes;
  private final double[] terms;
  private final double[] distances;
  private final double[] curvatures;
  // These are held at the node that stands for each component.
  private final double[] extents;
  private final double[] measuredLengths;
  private final double[] lengths;
  private final double[] prices;

  /** Measures a point. */
  public Sizes(CompiledProblem problem, Point point) {
    this.problem = problem;
    nodes = problem.nodes();
    units = nodes.units();
    double[] x = point.x();
    double[] values = nodes.values(x);
    nearest = values.clone();
    nodes.functions().project(nearest);
    duals = duals(point, values);
    magnitudes = new double[values.length];
    terms = new double[x.length];
    double[] net = new double[values.length];
    for (int j = 0; j < x.length; j++) {
      magnitudes[j] = Math.abs(x[j]);
      terms[j] = Math.abs(duals[j]);
    }
    int first = x.length;
    for (Lines columns : nodes.rowMatrices()) {
      for (int j = 0; j < x.length; j++) {
        net[j] += addColumn(columns, j, first, x[j]);
      }
      first += columns.length();
    }
    curvatures = nodes.curvaturesAt(values);
    Landmarks landmarks = new Landmarks(nodes, values, nearest, duals, curvatures);
    // A bound that stands for infinity says nothing of the problem's size.
    double[] largest = largest(k -> Math.max(Math.abs(nearest[k]), Math.abs(values[k])));
    distances = new double[values.length];
    Arrays.setAll(
        distances,
        k ->
            Math.max(
                landmarks.toMinimum[k],
                Math.min(landmarks.toEnd[k], largest[units.component(k)] * units.of(k))));
    double[] shifts = nodes.functions().shifts();
    extents =
        largest(
            k ->
                Math.max(
                    Math.abs(nearest[k]) + shifts[k],
                    Math.max(landmarks.toMinimum[k], landmarks.toEnd[k])));
    measuredLengths = rootMeanSquares(k -> distances[k] / units.of(k));
    lengths = measuredLengths.clone();
    Arrays.setAll(lengths, c -> lengths[c] > 0 ? lengths[c] : extents[c] > 0 ? extents[c] : 1);
    prices = rootMeanSquares(k -> (Math.abs(duals[k]) + Math.abs(net[k])) * units.of(k));
    raisePrices();
  }

  public double length(int node) {
    return lengths[units.component(node)] * units.of(node);
  }

  public double price(int node) {
    return prices[units.component(node)] / units.of(node);
  }

  /** Returns how far a variable is taken to be able to move: its length, or its own distance. */
  double reach(int variable) {
    return Math.max(
        measuredLengths[units.component(variable)] * units.of(variable), distances[variable]);
  }

  /** Returns the sum of the absolute values of the terms in a variable's dual. */
  double terms(int variable) {
    return terms[variable];
  }

  /** Returns the size of the numbers that add up to a node's value. */
  double magnitude(int node) {
    return magnitudes[node];
  }

  double value(int node) {
    return nearest[node];
  }

  /**
   * Returns the largest of the values, distances and bounds in a node's component, in its units.
   */
  double extent(int node) {
    return extents[units.component(node)] * units.of(node);
  }

  /** Returns each node's share of the objective's slope over the extent of its component, or 0. */
  double[] slopes() {
    double[] moves = new double[nearest.length];
    Arrays.setAll(moves, k -> Math.max(extent(k), length(k)));
    double[] changes = objectiveChanges(moves);
    double[] typical = rootMeanSquares(k -> changes[k]);
    Arrays.setAll(moves, k -> typical[units.component(k)] / moves[k]);
    return moves;
  }

  /**
   * Returns the change in each variable's dual that these changes of the nodes can cause unseen.
   */
  double[] dualChanges(double[] changes) {
    double[] sums = new double[terms.length];
    nodes.forEachQuadraticEntry((i, j, value) -> sums[i] += Math.abs(value) * changes[j]);
    if (problem.losses().stream().anyMatch(loss -> loss.vector() != null)) {
      nodes.forEachEntry(
          (i, j, value) ->
              sums[j] += nodes.loss(i) == null ? Math.abs(value) * curvatures[i] * changes[i] : 0);
    }
    if (!problem.functions().isEmpty()) {
      double[] largest = largest(k -> changes[k]);
      Arrays.setAll(sums, j -> sums[j] + curvatures[j] * largest[units.component(j)] * units.of(j));
    }
    return sums;
  }

  /** Returns the most that each node's part of the objective changes if the nodes move so far. */
  double[] objectiveChanges(double[] moves) {
    double[] values = nodes.functions().values(nearest);
    double[] changes = new double[moves.length];
    for (int side = 0; side < 2; side++) {
      double[] moved = nearest.clone();
      // Neighbours move apart, or a function of their differences would not change.
      for (int k = 0; k < moved.length; k++) {
        moved[k] += (k + side) % 2 == 0 ? moves[k] : -moves[k];
      }
      nodes.functions().project(moved);
      double[] others = nodes.functions().values(moved);
      Arrays.setAll(
          changes,
          k ->
              Double.isFinite(others[k])
                  ? Math.max(changes[k], Math.abs(others[k] - values[k]))
                  : changes[k]);
    }
    for (int k = 0; k < nodes.firstCoupled(); k++) {
      changes[k] += (Math.abs(duals[k]) + curvatures[k] * moves[k]) * moves[k];
    }
    return changes;
  }

  /**
   * Returns the objective's own variation: the sizes of the values of g and h, each cost times its
   * variable's length, and the scale of each loss that has an infimum it may never reach.
   */
  double variation() {
    double logs = 0;
    int costs = 0;
    for (int j = 0; j < terms.length; j++) {
      double change = Math.abs(duals[j]) * measuredLengths[units.component(j)] * units.of(j);
      logs += change > 0 ? Math.log(change) : 0;
      costs += change > 0 ? 1 : 0;
    }
    // By a geometric mean, one huge cost does not decide.
    double sum =
        Vectors.l1Norm(nodes.functions().values(nearest))
            + (costs == 0 ? 0 : costs * Math.exp(logs / costs));
    for (int k = terms.length; k < nodes.firstCoupled(); k++) {
      ScalarLoss loss = nodes.loss(k);
      if (loss != null && !loss.isQuadratic() && loss.curvature() > 0) {
        IntervalSupport limits = IntervalSupport.slopesOf(loss);
        double range = limits.maxSlope() - limits.minSlope();
        sum += limits.minSlope() * limits.maxSlope() == 0 ? range * (range / loss.curvature()) : 0;
      }
    }
    for (LossRows loss : problem.losses()) {
      if (loss.vector() instanceof BlockLossSum blocks) {
        for (int i = 0; i < blocks.rows().size(); i++) {
          sum += blocks.weight(i) * scale(blocks.rows().get(i), blocks.outputs());
        }
      }
    }
    return sum;
  }

  /**
   * Returns the largest ‖∇φ‖² far along an axis, over the curvature, if φ levels off along another.
   */
  private static double scale(VectorLoss loss, int outputs) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = 0; k < outputs; k++) {
      double[] axis = new double[outputs];
      axis[k] = 1;
      double[] gradient = Limits.farGradient(loss, axis);
      if (gradient.length == 0 || !Vectors.isFinite(gradient)) {
        return 0;
      }
      least = Math.min(least, Vectors.norm(gradient));
      most = Math.max(most, Vectors.norm(gradient));
    }
    return least == 0 && most > 0 ? most * (most / loss.curvature()) : 0;
  }

  private double[] duals(Point point, double[] values) {
    double[] all = Arrays.copyOf(problem.linear(), values.length);
    nodes.forEachQuadraticEntry((i, j, value) -> all[i] += value * values[j]);
    for (SmoothFunction function : problem.functions()) {
      for (int j = 0; j < problem.variables(); j++) {
        all[j] += function.partial(i -> values[i], j);
      }
    }
    for (LossRows loss : problem.losses()) {
      double[] slopes = new double[loss.size()];
      loss.gradient(
          Arrays.copyOfRange(values, nodes.first(loss), nodes.first(loss) + slopes.length), slopes);
      System.arraycopy(slopes, 0, all, nodes.first(loss), slopes.length);
    }
    double[] y = point.y();
    System.arraycopy(y, 0, all, nodes.firstCoupled(), y.length);
    return all;
  }

  /** Adds a column to the magnitudes and the terms, and returns its product with the duals. */
  private double addColumn(Lines columns, int j, int first, double x) {
    double sum = 0;
    double size = 0;
    for (int k = 0, end = columns.entries(j); k < end; k++) {
      double value = columns.value(j, k);
      if (value != 0) {
        int i = first + columns.index(j, k);
        magnitudes[i] += Math.abs(value * x);
        size += Math.abs(value * duals[i]);
        sum += value * duals[i];
      }
    }
    terms[j] += size;
    return sum;
  }

  /** A component with no duals gets its price from its functions' values, or from the others. */
  private void raisePrices() {
    if (IntStream.range(0, prices.length)
        .anyMatch(c -> units.component(c) == c && prices[c] == 0)) {
      double[] slopes = slopes();
      Arrays.setAll(prices, c -> prices[c] > 0 ? prices[c] : slopes[c] * units.of(c));
    }
    double most =
        IntStream.range(0, prices.length)
            .mapToDouble(c -> prices[c] * measuredLengths[c])
            .max()
            .orElse(0);
    Arrays.setAll(
        prices,
        c ->
            prices[c] > 0
                ? Math.max(prices[c], LEAST_SHARE * most / lengths[c])
                : (most > 0 ? most : 1) / lengths[c]);
  }

  /** Returns each component's largest size, in natural units. */
  private double[] largest(IntToDoubleFunction sizes) {
    double[] largest = new double[nearest.length];
    for (int k = 0; k < largest.length; k++) {
      largest[units.component(k)] =
          Math.max(largest[units.component(k)], sizes.applyAsDouble(k) / units.of(k));
    }
    return largest;
  }

  private double[] rootMeanSquares(IntToDoubleFunction entries) {
    double[] sizes = new double[nearest.length];
    Arrays.setAll(sizes, entries);
    // Each is divided by its component's largest, which keeps the squares in range.
    double[] norms = new double[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      norms[units.component(k)] = Math.max(norms[units.component(k)], Math.abs(sizes[k]));
    }
    double[] squares = new double[sizes.length];
    int[] counts = new int[sizes.length];
    for (int k = 0; k < sizes.length; k++) {
      int component = units.component(k);
      double share = Math.abs(sizes[k]) == norms[component] ? 1 : sizes[k] / norms[component];
      squares[component] += share * share;
      counts[component]++;
    }
    for (int c = 0; c < norms.length; c++) {
      norms[c] *= counts[c] == 0 ? 0 : Math.sqrt(squares[c] / counts[c]);
    }
    return norms;
  }
}
