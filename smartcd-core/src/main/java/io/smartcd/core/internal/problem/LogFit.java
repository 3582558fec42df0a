package io.smartcd.core.internal.problem;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The least-squares fit of the equations log e_i − log e_j = log |K_ij|, with those that tie each
 * unit to its anchors. The normal equations are a graph's Laplacian, and are solved by conjugate
 * gradients.
 */
final class LogFit {
  // Not tuned.
  private static final double ANCHOR_WEIGHT = 0.25;
  private static final double LEAST_WEIGHT = 1e-8;
  private static final double SOLVED = 1e-4;

  private final List<Lines> matrices;
  private final int variables;
  private final int[] slots;
  private final double[][] anchors;
  private double[] logs;
  // Once reweighted: the units of the fit before, and each node's largest entry in them.
  private double[] earlier = {};
  private double[] largest = {};

  /**
   * Takes the unknown of each node, and for each kind of anchor the unit that it suggests for each
   * node, where that is positive and finite.
   */
  LogFit(Nodes nodes, int[] slots, double[][] anchors) {
    matrices = nodes.rowMatrices();
    variables = slots.length - matrices.stream().mapToInt(Lines::length).sum();
    this.slots = slots;
    this.anchors = anchors;
    logs = new double[slots.length + anchors.length];
  }

  /** Returns each node's unit. */
  double[] units() {
    double[] units = new double[slots.length];
    Arrays.setAll(units, k -> Math.exp(logs[slots[k]]));
    return units;
  }

  /** Weighs each entry by its present size, over the largest of its row or of its column. */
  void reweight() {
    earlier = units();
    largest = new double[earlier.length];
    int first = variables;
    for (Lines columns : matrices) {
      for (int j = 0; j < variables; j++) {
        for (int k = 0, end = columns.entries(j); k < end; k++) {
          int i = first + columns.index(j, k);
          double entry = Math.abs(columns.value(j, k)) * earlier[j] / earlier[i];
          largest[i] = Math.max(largest[i], entry);
          largest[j] = Math.max(largest[j], entry);
        }
      }
      first += columns.length();
    }
  }

  /**
   * Fits in at most this many passes, and returns the root mean square of the entries' residuals.
   */
  double solve(int passes) {
    int size = logs.length;
    double[] sides = new double[size];
    double[] degrees = Vectors.filled(size, Double.MIN_NORMAL);
    double squares = 0;
    int first = variables;
    for (Lines columns : matrices) {
      for (int j = 0; j < variables; j++) {
        squares += addEquations(columns, j, first, sides, degrees);
      }
      first += columns.length();
    }
    double weights = Vectors.sum(degrees) / 2;
    double[] residual = sides.clone();
    for (int kind = 0; kind < anchors.length; kind++) {
      for (int k = 0; k < slots.length; k++) {
        if (isAnchored(kind, k)) {
          add(
              slots[k],
              slots.length + kind,
              Math.log(anchors[kind][k]),
              ANCHOR_WEIGHT,
              residual,
              degrees);
        }
      }
    }
    logs = conjugateGradients(residual, degrees, passes);
    double[] image = new double[size];
    addEntriesTimes(logs, image);
    return Math.sqrt(
        Math.abs(squares - 2 * Vectors.dot(sides, logs) + Vectors.dot(image, logs)) / weights);
  }

  private double[] conjugateGradients(double[] residual, double[] degrees, int passes) {
    int size = residual.length;
    double[] solution = new double[size];
    double[] direction = new double[size];
    double[] scaled = new double[size];
    double[] image = new double[size];
    double last = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < passes; pass++) {
      for (int k = 0; k < size; k++) {
        scaled[k] = residual[k] / degrees[k];
      }
      if (Vectors.maxNorm(scaled) < SOLVED) {
        break;
      }
      double energy = Vectors.dot(scaled, residual);
      Vectors.less(scaled, -energy / last, direction, direction);
      last = energy;
      Arrays.fill(image, 0);
      addEntriesTimes(direction, image);
      addAnchorsTimes(direction, image);
      double length = energy / Vectors.dot(direction, image);
      Vectors.add(length, direction, solution);
      Vectors.add(-length, image, residual);
    }
    return solution;
  }

  /** Adds a column's equations, and returns the weighted squares of their sides. */
  private double addEquations(Lines columns, int j, int first, double[] sides, double[] degrees) {
    double squares = 0;
    for (int k = 0, end = columns.entries(j); k < end; k++) {
      double size = Math.abs(columns.value(j, k));
      if (size != 0) {
        int i = first + columns.index(j, k);
        double log = size == 1 ? 0 : Math.log(size);
        double weight = weight(i, j, size);
        add(slots[i], slots[j], log, weight, sides, degrees);
        squares += weight * log * log;
      }
    }
    return squares;
  }

  private static void add(
      int to, int from, double log, double weight, double[] sides, double[] degrees) {
    sides[to] += weight * log;
    sides[from] -= weight * log;
    degrees[to] += weight;
    degrees[from] += weight;
  }

  private void addEntriesTimes(double[] v, double[] image) {
    int first = variables;
    for (Lines columns : matrices) {
      for (int j = 0; j < variables; j++) {
        addColumnTimes(columns, j, first, v, image);
      }
      first += columns.length();
    }
  }

  private void addColumnTimes(Lines columns, int j, int first, double[] v, double[] image) {
    double own = v[slots[j]];
    double sum = 0;
    for (int k = 0, end = columns.entries(j); k < end; k++) {
      double value = columns.value(j, k);
      if (value != 0) {
        int i = first + columns.index(j, k);
        double difference = weight(i, j, value) * (v[slots[i]] - own);
        image[slots[i]] += difference;
        sum += difference;
      }
    }
    image[slots[j]] -= sum;
  }

  private void addAnchorsTimes(double[] v, double[] image) {
    for (int kind = 0; kind < anchors.length; kind++) {
      double sum = 0;
      for (int k = 0; k < slots.length; k++) {
        if (isAnchored(kind, k)) {
          double difference = ANCHOR_WEIGHT * (v[slots[k]] - v[slots.length + kind]);
          image[slots[k]] += difference;
          sum += difference;
        }
      }
      image[slots.length + kind] -= sum;
    }
  }

  private boolean isAnchored(int kind, int node) {
    return anchors[kind][node] > 0 && anchors[kind][node] < Double.POSITIVE_INFINITY;
  }

  private double weight(int i, int j, double value) {
    if (largest.length == 0) {
      return 1;
    }
    double share = Math.abs(value) * earlier[j] / earlier[i] / Math.min(largest[i], largest[j]);
    return share > LEAST_WEIGHT ? share : LEAST_WEIGHT;
  }
}
