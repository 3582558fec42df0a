package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The curvature of the {@link Block}s in a Newton step. A block whose nodes are Kx and whose
 * Hessian is J adds K'JK, so it links every two variables that it touches. That takes a product
 * with J for each such variable, however many nodes the block has.
 */
final class BlockHessians {
  // For each block, the variables that it touches and their columns within it.
  private final List<int[]> touched = new ArrayList<>();
  private final List<Lines> columns = new ArrayList<>();
  private final double[] entries;
  private final SparseLines pattern;
  private double cost;

  /** Takes the links that never change. */
  BlockHessians(List<Block> blocks, int variables, SparseLines fixed) {
    int[] starts = new int[fixed.count() + 1];
    for (Block block : blocks) {
      int[] own = addColumns(block, variables, fixed);
      Arrays.stream(own).forEach(j -> starts[j + 1] += own.length - 1);
      cost +=
          own.length * (8.0 * block.size() + (double) columns.get(columns.size() - 1).entries());
    }
    for (int node = 0; node < fixed.count(); node++) {
      starts[node + 1] += starts[node] + fixed.entries(node);
    }
    int[] indices = new int[starts[fixed.count()]];
    entries = new double[indices.length];
    int[] next = starts.clone();
    for (int[] own : touched) {
      for (int i : own) {
        Arrays.stream(own).filter(j -> j != i).forEach(j -> indices[next[i]++] = j);
      }
    }
    for (int node = 0; node < fixed.count(); node++) {
      for (int k = 0; k < fixed.entries(node); k++) {
        indices[next[node] + k] = fixed.index(node, k);
        entries[next[node] + k] = fixed.value(node, k);
      }
    }
    pattern = new SparseLines(starts, indices, entries, fixed.count());
  }

  /** Returns the number of links that a problem's blocks add, at most. */
  static double count(CompiledProblem problem) {
    List<Block> blocks = Block.of(problem);
    int[] lengths = new int[problem.variables() + problem.lossRows() + problem.coupledRows()];
    Arrays.fill(lengths, 0, problem.variables(), 1);
    if (blocks.stream().anyMatch(block -> block.from() >= problem.variables())) {
      problem.nodes().forEachEntry((i, j, value) -> lengths[i]++);
    }
    return blocks.stream()
        .mapToDouble(
            block ->
                Math.pow(
                    Math.min(
                        problem.variables(),
                        Arrays.stream(lengths, block.from(), block.to()).sum()),
                    2))
        .sum();
  }

  /** Returns all the entries off the diagonal, the blocks' first. {@link #load} rewrites those. */
  SparseLines pattern() {
    return pattern;
  }

  /** Returns about the operations of {@link #load}. */
  double cost() {
    return cost;
  }

  /** Writes the links that each block's Hessian gives, and adds the rest to the diagonal. */
  void load(IntFunction<DifferencedHessian> hessians, double[] diagonal) {
    int[] next = pattern.starts().clone();
    for (int b = 0; b < touched.size(); b++) {
      int[] own = touched.get(b);
      double[][] products = products(columns.get(b), hessians.apply(b));
      for (int s = 0; s < own.length; s++) {
        diagonal[own[s]] += products[s][s];
        for (int t = 0; t < own.length; t++) {
          if (t != s) {
            entries[next[own[s]]++] = (products[s][t] + products[t][s]) / 2;
          }
        }
      }
    }
  }

  /** Returns K'JK, with enough added to its diagonal to outweigh the error of the differences. */
  private static double[][] products(Lines own, DifferencedHessian hessian) {
    double[][] products = new double[own.count()][own.count()];
    double[] squares = new double[own.count()];
    double[] direction = new double[own.length()];
    double[] image = new double[own.length()];
    double largest = 0;
    for (int s = 0; s < squares.length; s++) {
      Arrays.fill(direction, 0);
      own.addTo(s, 1, direction);
      hessian.times(direction, image);
      Arrays.setAll(products[s], t -> own.dot(t, image));
      squares[s] = own.dot(s, direction);
      largest = Math.max(largest, Math.abs(products[s][s]) / squares[s]);
    }
    for (int s = 0; s < squares.length; s++) {
      products[s][s] = Math.max(0, products[s][s]) + hessian.noise() * largest * squares[s];
    }
    return products;
  }

  private int[] addColumns(Block block, int variables, SparseLines fixed) {
    boolean direct = block.from() < variables;
    IntStream nodes = IntStream.range(block.from(), block.to());
    int[] own =
        direct
            ? nodes.toArray()
            : nodes
                .flatMap(
                    node -> IntStream.range(0, fixed.entries(node)).map(k -> fixed.index(node, k)))
                .sorted()
                .distinct()
                .toArray();
    SparseMatrixBuilder matrix = Matrix.sparse(block.size(), own.length);
    for (int node = block.from(); node < block.to(); node++) {
      int row = node - block.from();
      if (direct) {
        matrix.add(row, row, 1);
      }
      for (int k = 0; !direct && k < fixed.entries(node); k++) {
        matrix.add(row, Arrays.binarySearch(own, fixed.index(node, k)), fixed.value(node, k));
      }
    }
    touched.add(own);
    columns.add(Lines.columnsOf(matrix.build()));
    return own;
  }
}
