package io.smartcd.core.internal.engine.secondorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.core.Alone;
import io.smartcd.core.Planted;
import io.smartcd.core.Planted.Coupled;
import io.smartcd.core.Planted.Separable;
import io.smartcd.core.Planted.Shape;
import io.smartcd.core.Planted.Smooth;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InteriorPointTest {
  @Test
  void itReachesThePlantedOptimumOfEveryConicForm() {
    Alone.reachesEach(
        InteriorPoint.NAME,
        shape ->
            Set.of(Smooth.LINEAR, Smooth.SQUARED, Smooth.QUADRATIC).contains(shape.f())
                && shape.g() != Separable.ZERO,
        80);
  }

  @Test
  void itPutsVariablesExactlyOnTheirKinks() {
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(new double[] {0.5, 3}), Matrix.identity(2))
            .separable(Penalties.elasticNet(2, 0.5))
            .build();
    double[] x =
        Alone.solve(InteriorPoint.NAME, problem, SolveOptions.builder().tolerance(1e-10).build())
            .x();
    assertThat(x[0]).isZero();
    assertThat(x[1]).isCloseTo(1, within(1e-8));
  }

  @Test
  void anInfeasibleSubproblemGetsNoPoint() {
    Problem problem =
        Problem.builder()
            .linear(1, 2)
            .separable(Constraints.box(0, 1))
            .coupled(Constraints.equalTo(3), Matrix.ofRows(new double[] {1, 1}))
            .build();
    Monitor monitor = new Monitor(problem, SolveOptions.defaults(), SmartCd.create(), new Team(1));
    assertThat(InteriorPoint.solveSubproblem(problem, 1, 1e-8, 0, monitor)).isNull();
  }

  @ParameterizedTest
  @CsvSource({
    "LOGISTIC, L1, NONE, not quadratic",
    "SQUARED, ZERO, EQUALITIES, no bound or kink",
    "OWN_GRADIENT, L1, NONE, not quadratic"
  })
  void itSaysWhyItDeclines(Smooth f, Separable g, Coupled h, String reason) {
    Alone.refuses(InteriorPoint.NAME, new Planted(new Shape(f, g, h, true), 1).problem(), reason);
  }
}
