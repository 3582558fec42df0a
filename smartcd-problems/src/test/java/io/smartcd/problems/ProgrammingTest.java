package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Fit;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgrammingTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final SolveOptions OPTIONS = SolveOptions.builder().maxEpochs(50_000).build();

  @Test
  void aMaximisationGivesShadowPricesAndReducedCostsByName() {
    // Both rows bind at (4, 2): 3 = p + 2q and 2 = p + q, so p = q = 1; z would lose 1.5.
    Program program =
        Program.builder(3, 2, 0.5)
            .maximize(true)
            .constant(10)
            .rows(
                rows(
                    new double[][] {{1, 1, 1}, {2, 1, 1}},
                    new double[] {-INF, 1},
                    new double[] {6, 10}))
            .names(List.of("x", "y", "z"), List.of("p", "q"))
            .build();
    Fit<ProgramSolution> fit = Programming.solve(program, OPTIONS);
    assertThat(fit.certificate().objective()).isCloseTo(26, within(1e-4));
    assertThat(fit.certificate().bound().orElse(26)).isGreaterThanOrEqualTo(26 - 1e-12);
    assertThat(fit.optimalModel().value("x")).isCloseTo(4, within(1e-4));
    assertThat(fit.model().multiplier("q")).isCloseTo(1, within(1e-4));
    assertThat(fit.model().reducedCost("z")).isCloseTo(-1.5, within(1e-4));
  }

  @Test
  void anInfeasibleProgrammeNamesItsRowsAndBounds() {
    // x + y ≥ 5 and y + z ≤ 1 give x − z ≥ 4, against x ≤ 2 and z ≥ 0. The last row is harmless.
    Program program =
        Program.builder(1, 1, 1, 1)
            .bounds(new double[] {0, -INF, 0, 0}, new double[] {2, INF, 9, 9})
            .rows(
                rows(
                    new double[][] {{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 0, 1}},
                    new double[] {5, -INF, -INF},
                    new double[] {INF, 1, 3}))
            .names(List.of("x", "y", "z", "w"), List.of("demand", "supply", "spare"))
            .build();
    ProgramSolution solution = Programming.solve(program, OPTIONS).model();
    assertThat(solution.conflictingRows()).containsExactly("demand", "supply");
    assertThat(solution.conflictingLowerBounds()).containsExactly("z");
    assertThat(solution.conflictingUpperBounds()).containsExactly("x");
    assertThat(solution.unboundedVariables()).isEmpty();
    assertThat(solution.summary()).contains("demand, supply");
    assertThat(solution.toDocument().texts("conflictingUpperBounds")).containsExactly("x");
    // A little weight on the last row leaves the proof true, but that row is not named.
    FarkasProof proof = FarkasProof.within(program, new double[] {-1, 1, 1e-3});
    assertThat(IntStream.range(0, 3).filter(proof::usesRow)).containsExactly(0, 1);
  }

  @Test
  void anUnboundedProgrammeNamesTheVariablesThatMove() {
    Program program =
        Program.builder(1, 0, 1)
            .maximize(true)
            .bounds(new double[3], new double[] {INF, INF, 4})
            .rows(rows(new double[][] {{1, -1, 1}}, new double[] {1}, new double[] {1}))
            .build();
    ProgramSolution solution = Programming.solve(program, OPTIONS).model();
    assertThat(solution.unboundedVariables()).containsExactly("x0", "x1");
    assertThat(solution.conflictingRows()).isEmpty();
  }

  @Test
  void randomPlanarProgrammesGetTheStatusAndOptimumOfTheirVertices() {
    Random random = new Random(5);
    Set<Status> seen = new HashSet<>();
    for (int trial = 0; trial < 300; trial++) {
      double[][] a = new double[1 + trial % 4][];
      Arrays.setAll(a, i -> random.ints(2, -3, 4).asDoubleStream().toArray());
      double[] b = random.ints(a.length, -3, 6).asDoubleStream().toArray();
      double[] c = random.ints(2, -3, 4).asDoubleStream().toArray();
      double near = bestVertex(a, b, c, 1e3);
      Status expected =
          near == INF
              ? Status.INFEASIBLE
              : bestVertex(a, b, c, 1e4) < near - 1 ? Status.UNBOUNDED : Status.OPTIMAL;
      Result result =
          Programming.solve(
                  Program.builder(c).rows(rows(a, Vectors.filled(b.length, -INF), b)).build(),
                  OPTIONS)
              .results()
              .get(0);
      assertThat(result.status()).as("trial %d: %s", trial, result).isEqualTo(expected);
      seen.add(expected);
      if (expected == Status.OPTIMAL) {
        assertThat(result.objective()).isCloseTo(near, within(1e-4 * (1 + Math.abs(near))));
      } else {
        assertProves(result, Matrix.ofRows(a), b, c);
      }
    }
    assertThat(seen).hasSize(3);
  }

  @Test
  void aFeasibleProgrammeWithAHugeSolutionIsNeverCalledInfeasible() {
    // x_0 ≥ 1 and x_{j+1} ≥ 100 x_j.
    double[][] a = new double[9][9];
    IntStream.range(0, 9).forEach(j -> a[j][j] = 1);
    IntStream.range(1, 9).forEach(j -> a[j][j - 1] = -100);
    double[] lower = new double[9];
    lower[0] = 1;
    Program chain =
        Program.builder(Vectors.filled(9, 1)).rows(rows(a, lower, Vectors.filled(9, INF))).build();
    Fit<ProgramSolution> fit = Programming.solve(chain, OPTIONS);
    assertThat(fit.status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(fit.status() != Status.OPTIMAL || fit.certificate().objective() > 1e16).isTrue();
  }

  @Test
  void nearlyParallelConstraintsThatMeetAreNeverCalledUnbounded() {
    // They meet at x = 1e10.
    double[] none = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    Program program =
        Program.builder(new double[] {-1, 0})
            .rows(
                LinearConstraints.of(
                    Matrix.ofRows(new double[][] {{1, -1}, {-0.9999999999, 1}}),
                    none,
                    new double[] {0, 1}))
            .build();
    assertThat(
            Programming.solve(program, SolveOptions.builder().maxEpochs(20_000).build()).status())
        .isNotIn(Status.UNBOUNDED, Status.INFEASIBLE);
  }

  @Test
  void oneLargeCostDoesNotHideTheOthers() {
    // min 1e7 over − make, with make − over ≤ 1000.
    Program penalty =
        Program.builder(new double[] {1e7, -1})
            .rows(rows(new double[][] {{-1, 1}}, new double[] {-INF}, new double[] {1000}))
            .build();
    Fit<ProgramSolution> fit = Programming.solve(penalty, OPTIONS);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.certificate().objective()).isCloseTo(-1000, within(1e-2));
  }

  @Test
  void oneLargeRightHandSideDoesNotHideAConflict() {
    double[] sides = {1, 2, 1e7};
    Program conflict =
        Program.builder(new double[] {1, 1})
            .rows(rows(new double[][] {{1, 0}, {1, 0}, {0, 1}}, sides, sides))
            .build();
    assertThat(Programming.solve(conflict, OPTIONS).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aRefusedQIsReportedWithItsLowestEigenvalueAndItsVariables() {
    // With −t off a unit diagonal of order k, the lowest eigenvalue is 1 − (k − 1) t.
    double[][] three = {{1, -.9, 0, -.9}, {-.9, 1, 0, -.9}, {0, 0, 5, 0}, {-.9, -.9, 0, 1}};
    assertThatThrownBy(() -> formulateNamed(three, false))
        .hasMessageContainingAll("not convex", "curvature -0.800 ")
        .hasMessageEndingWith("variables oil, gas, coal");
    double[][] two = {{1, 0, 0, 0}, {0, 1, -3, 0}, {0, -3, 1, 0}, {0, 0, 0, 1}};
    assertThatThrownBy(() -> formulateNamed(two, false))
        .hasMessageContaining("curvature -2.00 ")
        .hasMessageEndingWith("variables gas, wind");
    double[][] one = {{-1, 0, 0, 0}, {0, 0, 0, 0}, {0, 0, 4, 0}, {0, 0, 0, -1}};
    assertThatThrownBy(() -> formulateNamed(one, true))
        .hasMessageContainingAll("not concave", "curvature 4.00 ")
        .hasMessageEndingWith("variable wind");
  }

  @Test
  void slightCurvatureIsMeasuredAmongLargeEigenvalues() {
    // A path's second differences have the lowest eigenvalue 2 − 2 cos(π / (n + 1)) = 0.000967.
    int n = 100;
    double[][] q = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = Math.max(0, i - 1); j < Math.min(n, i + 2); j++) {
        q[i][j] = i == j ? 1.99 : -1;
      }
    }
    Program program = Program.builder(new double[n]).quadratic(Matrix.ofRows(q)).build();
    assertThatThrownBy(() -> Programming.formulate(program))
        .hasMessageContainingAll("curvature -0.00903 ", "x49, x50");
  }

  private static void formulateNamed(double[][] q, boolean maximize) {
    Programming.formulate(
        Program.builder(new double[4])
            .quadratic(Matrix.ofRows(q))
            .maximize(maximize)
            .names(List.of("oil", "gas", "wind", "coal"), List.of())
            .build());
  }

  @Test
  void aQuadraticMustCurveTheRightWay() {
    // Every minor of order two is fine, but (1, 1, 1) has negative curvature.
    Matrix q =
        Matrix.ofRows(
            new double[] {1, -0.6, -0.6},
            new double[] {-0.6, 1, -0.6},
            new double[] {-0.6, -0.6, 1});
    assertThatThrownBy(() -> Programming.formulate(Program.builder(0, 0, 0).quadratic(q).build()))
        .hasMessageContaining("not convex");
    Program concave =
        Program.builder(4).quadratic(Matrix.ofRows(new double[] {-2})).maximize(true).build();
    assertThat(Programming.solve(concave, OPTIONS).certificate().objective())
        .isCloseTo(4, within(1e-5));
  }

  @Test
  void theDegenerateProgrammeHasTheOptimumTwo() {
    assertThat(Programming.solve(Programming.degenerate(10, 200), OPTIONS).optimalModel().x()[9])
        .isCloseTo(1, within(1e-5));
  }

  private static void assertProves(Result result, Matrix a, double[] b, double[] c) {
    double[] ray = result.ray().orElseThrow();
    boolean infeasible = result.status() == Status.INFEASIBLE;
    assertThat(Arrays.stream(ray)).allMatch(entry -> entry >= 0);
    assertThat(DenseLines.dot(ray, infeasible ? b : c)).isNegative();
    double[] image = infeasible ? a.transpose().times(ray) : a.times(ray);
    assertThat(Arrays.stream(image)).allMatch(entry -> (infeasible ? -entry : entry) <= 1e-8);
  }

  /** Returns the least c·x over the vertices of Ax ≤ b within [0, limit]². */
  private static double bestVertex(double[][] a, double[] b, double[] c, double limit) {
    List<double[]> sides =
        new ArrayList<>(
            List.of(
                new double[] {-1, 0, 0},
                new double[] {0, -1, 0},
                new double[] {1, 0, limit},
                new double[] {0, 1, limit}));
    IntStream.range(0, b.length).forEach(i -> sides.add(new double[] {a[i][0], a[i][1], b[i]}));
    double best = INF;
    for (double[] p : sides) {
      for (double[] q : sides) {
        double det = p[0] * q[1] - p[1] * q[0];
        double[] x = {(p[2] * q[1] - p[1] * q[2]) / det, (p[0] * q[2] - p[2] * q[0]) / det};
        if (det != 0 && sides.stream().allMatch(s -> s[0] * x[0] + s[1] * x[1] <= s[2] + 1e-9)) {
          best = Math.min(best, DenseLines.dot(c, x));
        }
      }
    }
    return best;
  }

  private static LinearConstraints rows(double[][] a, double[] lower, double[] upper) {
    return LinearConstraints.of(Matrix.ofRows(a), lower, upper);
  }
}
