package io.smartcd.core.internal.cd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.internal.concurrent.Workers;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepsTest {
  @ParameterizedTest
  @CsvSource({
    "SQUARED, BOX, 20, 4000, 0.3, true",
    "SQUARED, BOX, 140, 900, 1, true",
    "SQUARED, BOX, 140, 900, 1, false",
    "SQUARED, BOX, 3000, 500, 0.004, true",
    "SQUARED, L1, 300, 2000, 0.03, false",
    "SQUARED, L1, 1500, 60, 1, true",
    "SQUARED, ELASTIC_NET, 50, 400, 1, false",
    "WEIGHTED, ELASTIC_NET, 400, 300, 0.05, true",
    "WEIGHTED, BOX, 400, 100, 1, false",
    "LOGISTIC, ELASTIC_NET, 600, 300, 0.03, false",
    "LOGISTIC, BOX, 900, 30, 1, true",
    "EQUALITIES, BOX, 15, 5000, 1, false"
  })
  void theSweepsAloneReachAPlantedOptimum(
      LargePlanted.Rows kind,
      LargePlanted.Penalty penalty,
      int rows,
      int columns,
      double fill,
      boolean summed) {
    for (long seed = 0; seed < 3; seed++) {
      LargePlanted planted = LargePlanted.of(kind, penalty, rows, columns, fill, summed, seed);
      SolveOptions options = SolveOptions.builder().seed(seed).build();
      Monitor monitor = new Monitor(planted.problem(), options, SmartCd.create());
      Sweeps.attempt(monitor, new PathCache(), options);
      assertThat(monitor.isCertified()).as("seed %s", seed).isTrue();
      assertThat(monitor.result().objective()).isCloseTo(planted.optimum(), withinPercentage(1e-3));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, BOX, 20, 900",
    "LOGISTIC, ELASTIC_NET, 200, 60",
    "EQUALITIES, BOX, 8, 400",
    "EQUALITIES, L1, 20, 60"
  })
  void sixteenSolvesOfOneProblemAtOnceMatchTheirSerialResults(
      LargePlanted.Rows kind, LargePlanted.Penalty penalty, int rows, int columns) {
    Problem problem = LargePlanted.of(kind, penalty, rows, columns, 0.5, false, 1).problem();
    Solver solver = SmartCd.create();
    IntFunction<double[]> solve =
        seed -> solver.solve(problem, SolveOptions.builder().seed(seed).build()).x();
    double[][] together = new double[16][];
    Workers.forEach(together.length, together.length, seed -> together[seed] = solve.apply(seed));
    for (int seed = 0; seed < together.length; seed++) {
      assertThat(together[seed]).containsExactly(solve.apply(seed));
    }
  }

  @Test
  void aStalledAttemptGivesWayToTheGeneralMethod() {
    // No point of the box has this sum.
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(), LargePlanted.matrix(5, 50, 1, new Random(1)))
            .linear(Vectors.filled(50, -1))
            .separable(Constraints.box(0, 1))
            .coupled(Constraints.equalTo(60), Matrix.ofRows(Vectors.filled(50, 1)))
            .build();
    assertThat(SmartCd.create().solve(problem, SolveOptions.defaults()).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void aSolverForAPathMayMeetOtherMatricesAndCurvatures() {
    Solver solver = SmartCd.create().forPath();
    Matrix identity = Matrix.identity(200);
    for (int round = 1; round < 4; round++) {
      LargePlanted planted =
          LargePlanted.of(
              LargePlanted.Rows.SQUARED, LargePlanted.Penalty.L1, 800, 40, 1, false, round);
      for (int again = 0; again < 3; again++) {
        assertThat(solver.solve(planted.problem(), SolveOptions.defaults()).objective())
            .isCloseTo(planted.optimum(), withinPercentage(1e-3));
      }
      Loss loss =
          Losses.weighted(Losses.squared(Vectors.filled(200, 2)), Vectors.filled(200, round));
      Problem shrink = Problem.builder().smooth(loss, identity).separable(Penalties.l1(1)).build();
      assertThat(solver.solve(shrink, SolveOptions.defaults()).x()[7])
          .isCloseTo(2 - 1.0 / round, within(1e-5));
    }
  }

  @ParameterizedTest
  @CsvSource({"BOX, 150, 3000, 1", "L1, 2000, 300, 1", "BOX, 5000, 6000, 0.01"})
  void threadsChangeNoBitOfTheAnswer(
      LargePlanted.Penalty penalty, int rows, int columns, double fill) {
    Problem problem =
        LargePlanted.of(LargePlanted.Rows.SQUARED, penalty, rows, columns, fill, false, 1)
            .problem();
    double[] serial = SmartCd.create().solve(problem, SolveOptions.defaults()).x();
    for (int threads : new int[] {2, 5}) {
      assertThat(
              SmartCd.create().solve(problem, SolveOptions.builder().threads(threads).build()).x())
          .containsExactly(serial);
    }
  }
}
