package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * The curvature of the vector functions of g and h in a Newton step. A group whose nodes are Kx and
 * whose Hessian is J adds K'JK, so it links every two variables that it touches.
 */
final class GroupHessians {
  /** Receives one product of an entry of K in the group's row a and one in its row b. */
  private interface Product {
    void visit(int a, int b, int i, int j, double value);
  }

  private final int variables;
  private final SparseLines fixed;
  private final List<Group> groups;
  private final double[] entries;
  private final SparseLines pattern;

  /** Takes the links that never change. */
  GroupHessians(CompiledProblem problem, SparseLines fixed) {
    this.fixed = fixed;
    variables = problem.variables();
    groups = onNodes(problem);
    int[] starts = new int[fixed.count() + 1];
    groups.forEach(
        group -> forEachProduct(group, (a, b, i, j, v) -> starts[i + 1] += i == j ? 0 : 1));
    for (int node = 0; node < fixed.count(); node++) {
      starts[node + 1] += starts[node] + fixed.entries(node);
    }
    int[] indices = new int[starts[fixed.count()]];
    entries = new double[indices.length];
    int[] next = starts.clone();
    for (Group group : groups) {
      forEachProduct(
          group,
          (a, b, i, j, value) -> {
            if (i != j) {
              indices[next[i]++] = j;
            }
          });
    }
    for (int node = 0; node < fixed.count(); node++) {
      for (int k = 0; k < fixed.entries(node); k++) {
        indices[next[node] + k] = fixed.index(node, k);
        entries[next[node] + k] = fixed.value(node, k);
      }
    }
    pattern = new SparseLines(starts, indices, entries, fixed.count());
  }

  /** Returns the groups of g and h, with their ranges counted in nodes. */
  static List<Group> onNodes(CompiledProblem problem) {
    List<Group> all = new ArrayList<>(problem.g().groups());
    for (CoupledRows term : problem.coupled()) {
      int first = problem.variables() + problem.lossRows() + term.offset();
      for (Group own : term.h().groups()) {
        all.add(
            new Group(own.function(), first + own.from(), first + own.to(), own.in(), own.out()));
      }
    }
    return all;
  }

  /** Returns a bound on the number of links and of entries of the Hessians. */
  static double count(CompiledProblem problem) {
    double count = 0;
    for (Group group : problem.g().groups()) {
      count += Math.pow(group.in().length, 2);
    }
    for (CoupledRows term : problem.coupled()) {
      int[] lengths = new int[term.size()];
      Lines columns = term.columns();
      for (int j = 0; j < columns.count() && !term.h().groups().isEmpty(); j++) {
        for (int k = 0; k < columns.entries(j); k++) {
          lengths[columns.index(j, k)] += columns.value(j, k) == 0 ? 0 : 1;
        }
      }
      for (Group group : term.h().groups()) {
        double touched = 0;
        for (int i = group.from(); i < group.to(); i++) {
          touched += Math.max(1, lengths[i]);
        }
        count += touched * touched;
      }
    }
    return count;
  }

  /** Returns all the entries off the diagonal, the groups' first. {@link #load} rewrites those. */
  SparseLines pattern() {
    return pattern;
  }

  /** Writes the links that these Hessians give, and adds the rest to the diagonal. */
  void load(Function<Group, double[][]> hessians, double[] diagonal) {
    int[] next = pattern.starts().clone();
    for (Group group : groups) {
      double[][] hessian = hessians.apply(group);
      forEachProduct(
          group,
          (a, b, i, j, value) -> {
            if (i == j) {
              diagonal[i] += value * hessian[a][b];
            } else {
              entries[next[i]++] = value * hessian[a][b];
            }
          });
    }
  }

  private void forEachProduct(Group group, Product product) {
    int from = group.from();
    for (int a = from; a < group.to(); a++) {
      for (int b = from; b < group.to(); b++) {
        if (from < variables) {
          product.visit(a - from, b - from, a, b, 1);
          continue;
        }
        for (int k = 0; k < fixed.entries(a); k++) {
          for (int l = 0; l < fixed.entries(b); l++) {
            double value = fixed.value(a, k) * fixed.value(b, l);
            product.visit(a - from, b - from, fixed.index(a, k), fixed.index(b, l), value);
          }
        }
      }
    }
  }
}
