package io.smartcd.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.EngineWork;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Runs one engine by itself, through the public interface. */
public final class Alone {
  private Alone() {}

  /** Solves, and checks that no other engine had a part. */
  public static Result solve(String engine, Problem problem, SolveOptions options) {
    Result result = SmartCd.builder().engine(engine).build().solve(problem, options);
    assertThat(result.engines()).extracting(EngineWork::name).containsExactly(engine);
    assertThat(result.engines().get(0).epochs()).isEqualTo(result.epochs());
    return result;
  }

  /** Checks that an engine certifies a known optimum, under three seeds. */
  public static void reaches(String engine, IntFunction<LargePlanted> problems) {
    for (int seed = 0; seed < 3; seed++) {
      LargePlanted planted = problems.apply(seed);
      Result result = solve(engine, planted.problem(), SolveOptions.builder().seed(seed).build());
      assertThat(result.status()).as("seed %s", seed).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective()).isCloseTo(planted.optimum(), withinPercentage(1e-3));
    }
  }

  /** Checks that an engine certifies the optimum of each small form that it is given. */
  public static void reachesEach(String engine, Predicate<Planted.Shape> taken, int expected) {
    // Rounding alone decides whether a linear problem with no h is bounded.
    List<Planted.Shape> shapes =
        Planted.Shape.all().stream()
            .filter(taken)
            .filter(
                shape -> shape.f() != Planted.Smooth.LINEAR || shape.h() != Planted.Coupled.NONE)
            .toList();
    assertThat(shapes).hasSize(expected);
    for (Planted.Shape shape : shapes) {
      Planted planted = new Planted(shape, 1);
      Result result =
          solve(
              engine,
              planted.problem(),
              SolveOptions.builder().tolerance(1e-7).maxEpochs(2_000_000).build());
      assertThat(result.status()).as("%s: %s", shape, result).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective())
          .as("%s", shape)
          .isCloseTo(planted.optimum(), within(1e-6 * (1 + Math.abs(planted.optimum()))));
    }
  }

  /** Checks that an engine refuses a problem for this reason. */
  public static void refuses(String engine, Problem problem, String reason) {
    assertThatThrownBy(() -> solve(engine, problem, SolveOptions.defaults()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("the engine " + engine + " cannot take this problem: ")
        .hasMessageContaining(reason);
  }
}
