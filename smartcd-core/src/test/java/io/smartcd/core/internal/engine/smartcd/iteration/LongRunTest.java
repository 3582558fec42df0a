package io.smartcd.core.internal.engine.smartcd.iteration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.WeightedSampler;
import io.smartcd.core.internal.engine.smartcd.term.Terms;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Algorithm 2 with no restart, on min ‖x − (3, 1)‖² / 2 + l1 ‖x‖₁ + h(x_0 − x_1). Its c falls and
 * its u grows without end. {@code -Diterations=1000000000} runs it in full.
 */
class LongRunTest {
  private static final long ITERATIONS = Long.getLong("iterations", 1_000_000);
  private static final int BATCH = 10_000;

  @ParameterizedTest
  @Timeout(3600)
  @CsvSource({
    "SMOOTH, 0.1, 0", "LIPSCHITZ, 0.1, 0.3", "CONSTRAINED, 0.1, 1",
    "SMOOTH, 0, 0", "LIPSCHITZ, 0, 0.3", "CONSTRAINED, 0, 1"
  })
  void everythingStaysFiniteAndAccurate(Schedule.Rule rule, double l1, double multiplier) {
    ProblemBuilder builder =
        Problem.builder()
            .smooth(Losses.squared(new double[] {3, 1}), Matrix.identity(2))
            .separable(Penalties.l1(l1));
    if (rule != Schedule.Rule.SMOOTH) {
      builder.coupled(
          rule == Schedule.Rule.LIPSCHITZ ? Penalties.l1(multiplier) : Constraints.equalTo(0),
          Matrix.ofRows(new double[] {1, -1}));
    }
    EfficientIteration iteration = run(new CompiledProblem(builder.build()), rule);

    Schedule schedule = iteration.schedule();
    assertThat(schedule.tau() * ITERATIONS).isBetween(0.99, 2.01);
    assertThat(schedule.c() * ITERATIONS * ITERATIONS).isBetween(1.0, 3.0 * ITERATIONS);
    assertThat(schedule.inverseBeta()).isBetween(1.0, 2.0 * ITERATIONS);
    assertThat(Vectors.isFinite(iteration.u())).isTrue();
    Point point = iteration.average();
    double[] x = point.x();
    double[] optimum = {3 - l1 - multiplier, 1 - l1 + multiplier};
    assertThat(x).containsExactly(optimum, within(100.0 / ITERATIONS));
    // The duals come from the running residuals, so they show any drift of those.
    assertThat(point.lossSlopes()).containsExactly(new double[] {x[0] - 3, x[1] - 1}, within(1e-9));
    assertThat(Vectors.sum(point.y())).isCloseTo(multiplier, within(1e-2));
  }

  private static EfficientIteration run(CompiledProblem compiled, Schedule.Rule rule) {
    double[] ones = Vectors.filled(compiled.coupledRows(), 1);
    EfficientIteration iteration =
        new EfficientIteration(compiled, (u, z) -> Terms.of(compiled, ones, u, z));
    iteration.measure();
    iteration.moveTo(Point.of(new double[2], new double[ones.length]));
    if (compiled.g().isZero()) {
      iteration.beginWithoutG(rule, new double[] {0.5, 0.5}, 1);
    } else {
      iteration.begin(rule, 0.5, 1);
    }
    Sampler sampler = new WeightedSampler(new int[] {0, 1}, i -> 1, 0, new SplittableRandom(1));
    int[] order = new int[BATCH];
    for (long done = 0; done < ITERATIONS; done += BATCH) {
      sampler.fill(order, BATCH);
      iteration.run(order, BATCH);
    }
    return iteration;
  }
}
