package io.smartcd.core.internal.engine.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.core.Alone;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.LargePlanted.Penalty;
import io.smartcd.core.LargePlanted.Rows;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.prox.Losses;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  @Test
  void itRecoversAPolynomialFromNearlyDependentPowers() {
    // The fifth differences of a quartic are 0, so these residuals are orthogonal to every column.
    double[] residuals = {1, -5, 10, -10, 5, -1};
    double[][] powers = new double[6][5];
    double[] target = new double[6];
    for (int i = 0; i < 6; i++) {
      double t = 100 + i;
      Arrays.setAll(powers[i], j -> Math.pow(t, j));
      target[i] = 3 - 2 * t + t * t + residuals[i];
    }
    Matrix m = Matrix.ofRows(powers);
    Result result = solve(Problem.builder().smooth(Losses.squared(target), m).build());
    assertThat(result.objective()).isCloseTo(126, withinPercentage(1e-4));
    assertThat(m.times(result.x())[2]).isCloseTo(target[2] - 10, within(1e-3));
  }

  @Test
  void itWeighsTheRows() {
    Loss loss = Losses.weighted(Losses.squared(new double[] {1, 5, 2}), new double[] {3, 1, 7});
    Matrix m = Matrix.ofRows(new double[] {1, 0}, new double[] {1, 0}, new double[] {0, 4});
    assertThat(solve(Problem.builder().smooth(loss, m).build()).x())
        .containsExactly(new double[] {2, 0.5}, within(1e-12));
  }

  @Test
  void itSpansAWideMatrixWhoseFirstColumnsRepeat() {
    double[][] rows = new double[3][11];
    Arrays.fill(rows[0], 1);
    rows[1][9] = 2;
    Result result =
        solve(
            Problem.builder()
                .smooth(Losses.squared(new double[] {1, 6, 4}), Matrix.ofRows(rows))
                .build());
    assertThat(result.objective()).isCloseTo(8, within(1e-12));
    assertThat(result.x()[9]).isCloseTo(3, within(1e-12));
  }

  @Test
  void itDeclinesAPenalty() {
    Alone.refuses(
        LeastSquares.NAME,
        LargePlanted.of(Rows.SQUARED, Penalty.L1, 10, 5, 1, false, 1).problem(),
        "free variables alone");
  }

  private static Result solve(Problem problem) {
    Result result = Alone.solve(LeastSquares.NAME, problem, SolveOptions.defaults());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result;
  }

  @Test
  void aBasisThatIsStoppedIsNotKeptAndOneThatIsFinishedIs() {
    Matrix m = Matrix.ofRows(new double[][] {{1, 2}, {3, 4}, {5, 7}});
    Structure structure =
        new CompiledProblem(Problem.builder().smooth(Losses.squared(), m).build()).structure();
    assertThat(structure.freeColumnBasis(structure.problem().origin(), () -> true)).isNull();
    assertThat(structure.freeColumnBasis(structure.problem().origin(), () -> false))
        .isNotNull()
        .isSameAs(structure.freeColumnBasis(structure.problem().origin(), () -> true));
  }

  @Test
  void everyLevelOfSeveralCategoriesGivesTheSameFitAsAllButOne() {
    Random random = new Random(5);
    int levels = 12;
    double[][] all = new double[5000][8 * levels];
    for (double[] row : all) {
      IntStream.range(0, 8)
          .forEach(k -> row[k * levels + (int) (levels * Math.pow(random.nextDouble(), 4))] = 1);
    }
    double[][] independent =
        Arrays.stream(all)
            .map(
                row ->
                    IntStream.range(0, row.length)
                        .filter(j -> j == 0 || j % levels > 0)
                        .mapToDouble(j -> row[j])
                        .toArray())
            .toArray(double[][]::new);
    Loss loss = Losses.squared(random.doubles(all.length).toArray());
    List<Result> fits =
        Stream.of(all, independent)
            .map(
                rows ->
                    Alone.solve(
                        LeastSquares.NAME,
                        Problem.builder().smooth(loss, Matrix.ofRows(rows)).build(),
                        SolveOptions.defaults()))
            .toList();
    assertThat(fits).extracting(Result::status).containsOnly(Status.OPTIMAL);
    assertThat(fits.get(0).objective()).isCloseTo(fits.get(1).objective(), withinPercentage(1e-9));
  }
}
