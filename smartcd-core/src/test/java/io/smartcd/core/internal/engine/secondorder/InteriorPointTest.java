package io.smartcd.core.internal.engine.secondorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.Planted;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Set;
import org.junit.jupiter.api.Test;

class InteriorPointTest {
  @Test
  void itAloneFindsThePlantedOptimumOfEveryPiecewiseLinearForm() {
    int tried = 0;
    for (Planted.Shape shape : Planted.Shape.all()) {
      if (Set.of("LINEAR", "SQUARED", "QUADRATIC").contains(shape.f().name())
          && Set.of("L1", "BOX").contains(shape.g().name())
          && !Set.of("GROUPS", "NORM").contains(shape.h().name())
          && (shape.f() != Planted.Smooth.LINEAR || shape.h() != Planted.Coupled.NONE)) {
        Planted planted = new Planted(shape, tried++);
        Monitor monitor = new Monitor(planted.problem(), SolveOptions.defaults(), SmartCd.create());
        Point point = InteriorPoint.solve(planted.problem(), 1, 1e-9, 0, monitor);
        assertThat(point).as("%s", shape).isNotNull();
        monitor.certify(point);
        assertThat(monitor.result().objective())
            .as("%s", shape)
            .isCloseTo(planted.optimum(), within(1e-6));
      }
    }
    assertThat(tried).isEqualTo(28);
  }

  @Test
  void itPutsRestingVariablesExactlyOnTheirKinks() {
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(new double[] {0.5, 3}), Matrix.identity(2))
            .separable(Penalties.elasticNet(2, 0.5))
            .build();
    double[] x =
        InteriorPoint.solve(
                problem,
                1,
                1e-10,
                0,
                new Monitor(problem, SolveOptions.defaults(), SmartCd.create()))
            .x();
    assertThat(x[0]).isZero();
    assertThat(x[1]).isCloseTo(1, within(1e-8));
  }

  @Test
  void anInfeasibleProblemGetsNoPoint() {
    Problem problem =
        Problem.builder()
            .linear(1, 2)
            .separable(Constraints.box(0, 1))
            .coupled(Constraints.equalTo(3), Matrix.ofRows(new double[] {1, 1}))
            .build();
    assertThat(
            InteriorPoint.solve(
                problem,
                1,
                1e-8,
                0,
                new Monitor(problem, SolveOptions.defaults(), SmartCd.create())))
        .isNull();
  }
}
