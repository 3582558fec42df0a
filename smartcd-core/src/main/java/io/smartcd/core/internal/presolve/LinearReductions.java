package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.BoxIndicator;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.Nodes;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A light presolve of linear constraints (Andersen and Andersen, 1995). It removes fixed variables
 * and solved ones, removes rows that the bounds already satisfy, and turns a row with one variable
 * into a bound.
 */
public final class LinearReductions {
  private final CompiledProblem problem;
  private final int first;
  // The bounds of each node whose function is nothing but a box.
  private final @Nullable BoxIndicator[] boxes;
  private final BitSet removed = new BitSet();
  // The entries of each node that are left, and for a row its last and the range of its sum.
  private final int[] counts;
  private final int[] lastVariables;
  private final double[] lastEntries;
  private final double[] least;
  private final double[] most;
  // The rows that have become each variable's lower and upper bound, or 0.
  private final int[][] boundRows;

  private LinearReductions(Presolved current) {
    problem = current.problem();
    Nodes nodes = problem.nodes();
    first = nodes.firstCoupled();
    boxes = new BoxIndicator[nodes.count()];
    Arrays.setAll(
        boxes,
        k ->
            nodes.isLossRow(k) || nodes.functions().groupAt(k) != null
                ? null
                : PiecewiseQuadratic.asBox(nodes.functions().scalars()[k]));
    double[] start = current.start().x();
    for (int j = 0; j < start.length; j++) {
      BoxIndicator box = boxes[j];
      boolean fixed = box != null && box.lower() == box.upper();
      removed.set(
          j,
          start[j] == 0
              && problem.g().groupAt(j) == null
              && (fixed || !Underflow.isLinked(problem, j)));
    }
    counts = new int[boxes.length];
    lastVariables = new int[boxes.length];
    lastEntries = new double[boxes.length];
    least = new double[boxes.length];
    most = new double[boxes.length];
    boundRows = new int[2][start.length];
    nodes.forEachEntry(this::count);
    for (int i = first; i < boxes.length; i++) {
      reduceRow(i);
    }
  }

  /**
   * The {@link PresolveStep}. It follows {@link IsolatedBlocks} and an {@link OriginShift}, which
   * put what it removes at 0.
   */
  public static Presolved apply(Presolved current) {
    if (!current.problem().functions().isEmpty()) {
      return current;
    }
    LinearReductions reductions = new LinearReductions(current);
    int[] variables = reductions.kept(0, current.problem().variables());
    if (reductions.removed.isEmpty() || variables.length == 0) {
      return current;
    }
    int[] rows = reductions.kept(reductions.first, reductions.boxes.length);
    CompiledProblem reduced = reductions.reduced(variables);
    double[] x = select(current.start().x(), variables);
    reduced.g().project(x);
    return new Presolved(
        reduced,
        Point.of(x, select(current.start().y(), rows), current.start().lossSlopes()),
        Vectors.counting(reduced.blocks()),
        select(current.rowWeights(), rows),
        select(current.curvatures(), variables),
        point -> current.postsolve().apply(reductions.restored(point, variables, rows)),
        null);
  }

  private void count(int i, int j, double value) {
    if (!removed.get(j)) {
      BoxIndicator box =
          Objects.requireNonNullElse(
              boxes[j], new BoxIndicator(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      counts[i]++;
      counts[j]++;
      lastVariables[i] = j;
      lastEntries[i] = value;
      least[i] -= box.conjugate(-value);
      most[i] += box.conjugate(value);
    }
  }

  private void reduceRow(int i) {
    BoxIndicator row = boxes[i];
    int j = lastVariables[i];
    BoxIndicator own = boxes[j];
    if (row != null && row.lower() <= least[i] && most[i] <= row.upper()) {
      removed.set(i);
    } else if (row != null && own != null && counts[i] == 1 && counts[j] > 1) {
      double a = row.lower() / lastEntries[i];
      double b = row.upper() / lastEntries[i];
      double lower = Math.max(own.lower(), Math.min(a, b));
      double upper = Math.min(own.upper(), Math.max(a, b));
      // Bounds that cross are left for a ray to prove.
      if (lower <= upper) {
        boundRows[0][j] = lower > own.lower() ? i : boundRows[0][j];
        boundRows[1][j] = upper < own.upper() ? i : boundRows[1][j];
        boxes[j] = new BoxIndicator(lower, upper);
        counts[j]--;
        removed.set(i);
      }
    }
  }

  /** Returns the nodes of a range that are left, counted from its start. */
  private int[] kept(int from, int to) {
    return IntStream.range(0, to - from).filter(k -> !removed.get(from + k)).toArray();
  }

  private CompiledProblem reduced(int[] variables) {
    double[] values = problem.g().values(new double[problem.variables()]);
    double constant =
        removed.stream().filter(j -> j < values.length).mapToDouble(j -> values[j]).sum();
    ProblemBuilder builder =
        Problem.builder()
            .linear(select(problem.linear(), variables))
            .constant(problem.source().constant() + constant)
            .separable(functions(0, values.length));
    for (int k = 0; k < problem.losses().size(); k++) {
      builder.smooth(
          problem.source().losses().get(k).loss(),
          new StoredMatrix(problem.losses().get(k).columns().select(variables), false));
    }
    for (CoupledRows term : problem.coupled()) {
      int from = first + term.offset();
      int[] rows = kept(from, from + term.size());
      if (rows.length > 0) {
        builder.coupled(
            functions(from, from + term.size()),
            new StoredMatrix(term.columns().select(variables).transposed().select(rows), true));
      }
    }
    return problem.changedTo(
        builder.build(),
        problem.quadratics().stream()
            .map(q -> q.select(variables).transposed().select(variables))
            .toList());
  }

  private SeparableSum functions(int from, int to) {
    CompiledSum all = problem.nodes().functions();
    SeparableSum.Builder sum = SeparableSum.builder();
    for (int k = from; k < to; k++) {
      Group group = all.groupAt(k);
      if (group != null) {
        sum.add(group.function(), k == group.from() ? group.in().length : 0);
      } else if (!removed.get(k)) {
        boolean tightened = k < problem.variables() && boundRows[0][k] + boundRows[1][k] > 0;
        sum.add(tightened ? Objects.requireNonNull(boxes[k]) : all.scalars()[k], 1);
      }
    }
    return sum.build();
  }

  /** A row that became a bound takes the reduced cost that presses on it. */
  private Point restored(Point point, int[] variables, int[] rows) {
    double[] x = spread(point.x(), variables, problem.variables());
    double[] y = spread(point.y(), rows, problem.coupledRows());
    double[] gradient = problem.lagrangianGradient(x, y);
    for (int j = 0; j < x.length; j++) {
      int row = boundRows[gradient[j] > 0 ? 0 : 1][j];
      if (row > 0 && Double.isFinite(gradient[j] / lastEntries[row])) {
        y[row - first] = -gradient[j] / lastEntries[row];
      }
    }
    return Point.of(x, y, point.lossSlopes());
  }

  private static double[] select(double[] all, int[] chosen) {
    return Arrays.stream(chosen).mapToDouble(k -> k < all.length ? all[k] : 0).toArray();
  }

  private static double[] spread(double[] values, int[] places, int length) {
    double[] all = new double[length];
    IntStream.range(0, values.length).forEach(k -> all[places[k]] = values[k]);
    return all;
  }
}
