package io.smartcd.core.internal.certificate;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.BoxIndicator;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.IntervalSupport;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.NaturalUnits;
import io.smartcd.core.internal.problem.Nodes;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The problems whose solutions are the {@link Rays} of another. Both always have one. */
public final class RayProblems {
  // A logarithm's direction gains this share of a typical slope, so that it is preferred to 0.
  private static final double REWARD = 1e-3;
  private static final int MOST_AXES = 500;

  private RayProblems() {}

  /**
   * Starts the elastic problem, min Σ |s_i| / e_i with x and Ax − s in their domains. Its variables
   * are x and then s. If its optimum is not 0, its multipliers are a ray.
   */
  public static ProblemBuilder elastic(CompiledProblem problem) {
    Nodes nodes = problem.nodes();
    int variables = problem.variables();
    int first = nodes.firstCoupled();
    int rows = problem.coupledRows();
    SparseMatrixBuilder matrix = Matrix.sparse(rows, variables + rows);
    nodes.forEachEntry(
        (i, j, value) -> {
          if (i >= first) {
            matrix.add(i - first, j, value);
          }
        });
    IntStream.range(0, rows).forEach(i -> matrix.add(i, variables + i, -1));
    return Problem.builder()
        .separable(Limits.domains(nodes, 0, variables), 0, variables)
        .separable(
            SeparableSum.ofEntries(
                rows,
                i ->
                    new IntervalSupport(
                        -1 / nodes.units().of(first + i), 1 / nodes.units().of(first + i))),
            variables,
            variables + rows)
        .coupled(Limits.domains(nodes, first, nodes.count()), matrix.build());
  }

  /**
   * Starts the problem of the steepest direction of recession: the objective's recession function,
   * plus u (1 + ‖d / e‖² / 2) for a typical slope u. If d is not 0, it is a ray. The variables are
   * d, then an epigraph variable for each vector loss that has {@link #cuts}.
   */
  public static ProblemBuilder recession(CompiledProblem problem) {
    Nodes nodes = problem.nodes();
    NaturalUnits units = nodes.units();
    int variables = problem.variables();
    double slope = typicalSlope(problem);
    IntToDoubleFunction reward = k -> REWARD * slope / units.of(k);
    List<Matrix> cuts = problem.losses().stream().map(RayProblems::cuts).toList();
    int width = variables + (int) cuts.stream().filter(own -> own.rows() > 0).count();
    SparseMatrixBuilder ridge = Matrix.sparse(width, width);
    for (int j = 0; j < variables; j++) {
      ridge.add(j, j, Math.min(1 / Vectors.LEAST_SQUARE, slope / units.of(j) / units.of(j)));
    }
    double[] costs = Arrays.copyOf(problem.linear(), width);
    Arrays.fill(costs, variables, width, 1);
    ProblemBuilder builder =
        Problem.builder()
            .linear(costs)
            .constant(slope)
            .quadratic(ridge.build())
            .separable(Limits.recessions(nodes, 0, variables, reward), 0, variables);
    int first = variables;
    int epigraph = variables;
    for (int k = 0; k < nodes.rowMatrices().size(); k++) {
      Lines columns = nodes.rowMatrices().get(k);
      if (k < cuts.size() && cuts.get(k).rows() > 0) {
        builder.coupled(
            new BoxIndicator(Double.NEGATIVE_INFINITY, 0),
            widened(Lines.columnsOf(cuts.get(k)), width, epigraph++));
      } else {
        builder.coupled(
            Limits.recessions(nodes, first, first + columns.length(), reward),
            widened(columns, width, -1));
      }
      first += columns.length();
    }
    problem
        .quadratics()
        .forEach(q -> builder.coupled(new BoxIndicator(0, 0), widened(q, width, -1)));
    return builder;
  }

  /**
   * Returns the rows v'M for a vector loss's gradients v far along each axis, or none if it lacks
   * one. The largest v'Md is at most its recession function, and for log-sum-exp equal to it.
   */
  private static Matrix cuts(LossRows loss) {
    VectorLoss vector = loss.vector();
    int count = vector == null || loss.size() > MOST_AXES ? 0 : 2 * loss.size();
    double[][] rows = new double[count][];
    for (int k = 0; vector != null && k < count; k++) {
      double[] axis = new double[loss.size()];
      axis[k / 2] = k % 2 == 0 ? 1 : -1;
      double[] gradient = Limits.farGradient(vector, axis);
      if (gradient.length == 0) {
        return Matrix.sparse(0, 0).build();
      }
      rows[k] = new StoredMatrix(loss.columns(), true).times(gradient);
    }
    return count == 0 ? Matrix.sparse(0, 0).build() : Matrix.ofRows(rows);
  }

  /** Appends columns of 0, but for one of −1. */
  private static Matrix widened(Lines columns, int width, int negative) {
    Lines all = columns;
    while (all.count() < width) {
      all = all.withLine(Vectors.filled(all.length(), all.count() == negative ? -1 : 0));
    }
    return new StoredMatrix(all, false);
  }

  /** Returns the geometric mean of the costs and the limits of the slopes, in natural units. */
  private static double typicalSlope(CompiledProblem problem) {
    Nodes nodes = problem.nodes();
    double mean =
        IntStream.range(0, nodes.count())
            .boxed()
            .flatMapToDouble(
                k -> {
                  IntervalSupport limits = Limits.slopes(nodes, k);
                  return DoubleStream.of(
                          limits.minSlope(),
                          limits.maxSlope(),
                          k < problem.variables() ? problem.linear()[k] : 0)
                      .map(slope -> Math.log(Math.abs(slope) * nodes.units().of(k)));
                })
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return Math.exp(mean);
  }
}
