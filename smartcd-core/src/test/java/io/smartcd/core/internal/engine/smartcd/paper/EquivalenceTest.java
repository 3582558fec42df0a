package io.smartcd.core.internal.engine.smartcd.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.Planted;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.cd.WeightedSampler;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proposition 3.1: Algorithms 1 and 2 have the same iterates. */
class EquivalenceTest {
  private static final int STEPS = 300;
  private static final double BETA = 0.7;

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void everyVariantGivesTheSameIteratesFromANonzeroStart(double alpha) {
    Set<String> variants = new HashSet<>();
    for (Planted.Shape shape : Planted.Shape.all()) {
      if (shape.f() != Planted.Smooth.LINEAR || shape.h() != Planted.Coupled.NONE) {
        variants.add(compare(shape, alpha));
      }
    }
    assertThat(variants).as("three schedules, each with and without g").hasSize(6);
  }

  @Test
  void theTwoSolversReturnTheSamePointOnOneSeed() {
    Planted planted =
        new Planted(
            new Planted.Shape(
                Planted.Smooth.SQUARED, Planted.Separable.BOX, Planted.Coupled.EQUALITIES, false),
            3);
    SolveOptions options =
        SolveOptions.builder().seed(5).maxEpochs(25).warmStart(Point.of(planted.start())).build();
    SmartCd.Builder solver = SmartCd.builder().samplingExponent(1).restartEvery(4);
    Result plain =
        solver.variant(SmartCd.Variant.REFERENCE).build().solve(planted.problem(), options);
    Result fast = solver.variant(SmartCd.Variant.PAPER).build().solve(planted.problem(), options);
    assertThat(fast.x()).containsExactly(plain.x(), within(1e-9)).isNotEqualTo(planted.start());
  }

  private static String compare(Planted.Shape shape, double alpha) {
    Planted planted = new Planted(shape, 7);
    CompiledProblem compiled = new CompiledProblem(planted.problem());
    Curvatures curvatures = Curvatures.of(compiled);
    WeightedSampler sampler =
        new WeightedSampler(
            IntStream.range(0, compiled.blocks()).toArray(),
            i -> curvatures.at(i, 1 / BETA),
            alpha,
            new SplittableRandom(11));
    Parameters parameters =
        new Parameters(
            Schedule.Rule.of(compiled),
            BETA,
            sampler.probabilities(compiled.blocks()),
            compiled.g().isZero());
    Point start = Point.of(planted.start(), Vectors.filled(compiled.coupledRows(), 0.1));
    Algorithm plain = new Algorithm1(compiled, parameters, start);
    Algorithm fast = new Algorithm2(compiled, parameters, start);
    int[] block = new int[1];
    for (int k = 1; k <= STEPS; k++) {
      sampler.fill(block, 1);
      plain.run(block, 1);
      fast.run(block, 1);
      if (k <= 3 || k % 20 == 0) {
        String where = shape + ", step " + k;
        assertThat(fast.average().x()).as(where).containsExactly(plain.average().x(), within(1e-9));
        assertThat(fast.average().y()).as(where).containsExactly(plain.average().y(), within(1e-9));
      }
      if (k == STEPS / 2) {
        plain.restart();
        fast.restart();
      }
    }
    assertThat(fast.average().x()).isNotEqualTo(planted.start());
    return parameters.rule() + " " + parameters.zeroG();
  }
}
