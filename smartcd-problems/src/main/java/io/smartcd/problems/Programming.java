package io.smartcd.problems;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Curvature;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.prox.Constraints;
import java.util.Arrays;
import java.util.List;

/** Linear and convex quadratic programming. */
public final class Programming {
  private Programming() {}

  /** Solves with the default solver, which needs smartcd-core at run time. */
  public static Fit<ProgramSolution> solve(Program program, SolveOptions options) {
    return formulate(program).solve(Plugins.load().defaultSolver(), options);
  }

  /**
   * Poses a programme for any solver. Results report the objective in the programme's own sense.
   *
   * @throws InvalidInputException if Q is found to be non-convex, or non-concave when maximising
   */
  public static Formulation<ProgramSolution> formulate(Program program) {
    double sense = program.maximizes() ? -1 : 1;
    LinearConstraints rows = program.rows();
    ProblemBuilder builder =
        Problem.builder()
            .linear(Arrays.stream(program.costs()).map(cost -> sense * cost).toArray())
            .constant(sense * program.constant())
            .separable(Constraints.box(program.lower(), program.upper()))
            .coupled(Constraints.box(rows.lower(), rows.upper()), rows.matrix());
    program.quadratic().ifPresent(q -> addQuadratic(builder, q, program));
    if (program.maximizes()) {
      builder.negated();
    }
    return new Posed(program, builder.build());
  }

  /**
   * Returns the degenerate programme of the paper's section 4.1, whose optimum is 2: min 2 x_p with
   * x_p ≥ 0, the other variables summing to 1, and that sum equal to x_p in each of the other rows.
   */
  public static Program degenerate(int variables, int rows) {
    Require.that(variables >= 2 && rows >= 2, "it needs at least 2 variables and 2 rows");
    int last = variables - 1;
    double[][] a = new double[rows][variables];
    for (int i = 0; i < rows; i++) {
      Arrays.fill(a[i], i == 0 ? 1 : -1);
      a[i][last] = i == 0 ? 0 : 1;
    }
    double[] sides = new double[rows];
    sides[0] = 1;
    double[] costs = new double[variables];
    costs[last] = 2;
    double[] lower = Vectors.filled(variables, Double.NEGATIVE_INFINITY);
    lower[last] = 0;
    return Program.builder(costs)
        .bounds(lower, Vectors.filled(variables, Double.POSITIVE_INFINITY))
        .rows(LinearConstraints.of(Matrix.ofRows(a), sides, sides))
        .build();
  }

  private static void addQuadratic(ProblemBuilder builder, Matrix q, Program program) {
    Matrix minimized = program.maximizes() ? negative(q) : q;
    try {
      builder.quadratic(minimized);
    } catch (InvalidInputException e) {
      // The builder knows the variables only by number, so the refusal is repeated with names.
      Curvature.require(minimized, program.variableNames()::get, program.maximizes());
      throw e;
    }
  }

  private static Matrix negative(Matrix q) {
    SparseMatrixBuilder negative = Matrix.sparse(q.rows(), q.columns());
    q.forEachNonzero((i, j, value) -> negative.add(i, j, -value));
    return negative.build();
  }

  /** A formulation whose model also needs the result's ray, which a point does not hold. */
  private record Posed(Program program, Problem problem) implements Formulation<ProgramSolution> {
    @Override
    public Problem problem(int index) {
      return problem;
    }

    @Override
    public ProgramSolution model(List<Point> points) {
      return new ProgramSolution(program, points.get(0), RayNames.NONE);
    }

    @Override
    public Fit<ProgramSolution> solve(Solver solver, SolveOptions options) {
      Fit<ProgramSolution> fit = Formulation.super.solve(solver, options);
      Result result = fit.results().get(0);
      return result.ray().isEmpty()
          ? fit
          : Fit.of(
              new ProgramSolution(program, result.point(), RayNames.of(program, result)),
              fit.results(),
              fit.elapsed());
    }
  }
}
