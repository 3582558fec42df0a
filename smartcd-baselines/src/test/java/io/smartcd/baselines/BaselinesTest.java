package io.smartcd.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Fit;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.Provider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.problems.Programming;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.testkit.SolverContract;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BaselinesTest {
  // The margin is w x + b = ±1 at x = 3 and 1: w = 1 and b = −2, for an optimum of 0.5.
  private static final Dataset TWO_POINTS =
      Dataset.of(Matrix.ofRows(new double[] {3, 1}).transpose(), Targets.of(1, -1));
  private static final SolveOptions OPTIONS =
      SolveOptions.builder().tolerance(1e-4).maxEpochs(200_000).build();

  static Stream<String> names() {
    return Plugins.load().solvers().all().stream()
        .filter(Baseline.class::isInstance)
        .map(Provider::name);
  }

  @TestFactory
  Stream<DynamicContainer> everyBaselineObeysTheContract() {
    assertThat(names()).hasSize(7);
    return names().map(name -> DynamicContainer.dynamicContainer(name, contractOf(name).laws()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sdca", "vu-condat-cd"})
  void theCoordinateMethodsRefuseABlockOfSeveralVariables(String name) {
    Problem ball =
        Problem.builder()
            .smooth(Losses.squared(new double[] {1, 2}), Matrix.identity(2))
            .separable(Constraints.l2Ball(1))
            .build();
    SolverProvider provider = Plugins.load().solvers().get(name);
    assertThatThrownBy(() -> provider.create(Arguments.of(provider, Map.of())).solve(ball))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("blocks of one variable");
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyBaselineSolvesAnSvmWithoutBias(String name) {
    // w² / 2 + max(0, 1 − 3w) + (1 + w) is least at the kink w = 1 / 3.
    Fit<SvmModel> fit =
        Svm.builder().intercept(false).build().formulate(TWO_POINTS).solve(solver(name), OPTIONS);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.certificate().objective()).isCloseTo(25.0 / 18, withinPercentage(0.011));
  }

  @ParameterizedTest
  @MethodSource("names")
  void withABiasSdcaPlateausAndTheOthersDoNot(String name) {
    Fit<SvmModel> fit = Svm.builder().build().formulate(TWO_POINTS).solve(solver(name), OPTIONS);
    assertThat(fit.status()).isEqualTo(name.equals("sdca") ? Status.EPOCH_LIMIT : Status.OPTIMAL);
    assertThat(fit.certificate().objective())
        .isCloseTo(name.equals("sdca") ? 25.0 / 18 : 0.5, withinPercentage(0.011));
  }

  @ParameterizedTest
  @ValueSource(strings = {"vu-condat", "chambolle-pock", "asgard", "fista", "l-bfgs"})
  void theFullGradientMethodsTakeAnHThatDoesNotSeparate(String name) {
    // The prox of the l2 norm shortens (3, 4) by 1.
    Result result =
        solver(name)
            .solve(
                Problem.builder()
                    .smooth(Losses.squared(new double[] {3, 4}), Matrix.identity(2))
                    .coupled(Penalties.l2(1), Matrix.identity(2))
                    .build(),
                OPTIONS);
    assertThat(result.objective()).isCloseTo(4.5, withinPercentage(0.011));
  }

  @Test
  void eachRefusesWhatItCannotTakeWithTheReason() {
    Problem logistic =
        Problem.builder()
            .smooth(Losses.logistic(new double[] {1, -1}), Matrix.identity(2))
            .coupled(Penalties.l2(1), Matrix.identity(2))
            .build();
    refused("chambolle-pock", logistic, "a prox for f");
    refused("vu-condat-cd", logistic, "separable over the rows");
    refused("sdca", logistic, "one squared loss");
    refused(
        "fista",
        Programming.formulate(Programming.degenerate(3, 3)).problem(0),
        "an f with curvature");
  }

  private static void refused(String name, Problem problem, String reason) {
    assertThatThrownBy(() -> solver(name).solve(problem))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(name)
        .hasMessageContaining(reason);
  }

  @Test
  void aLossWithNoLipschitzGradientIsRefusedByName() {
    Problem problem =
        Problem.builder().smooth(Losses.poisson(new double[] {2}), Matrix.identity(1)).build();
    assertThatThrownBy(() -> solver("fista").solve(problem, SolveOptions.defaults()))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("fista", "Poisson");
  }

  private static Solver solver(String name) {
    SolverProvider provider = Plugins.load().solvers().get(name);
    return provider.create(Arguments.of(provider, Map.of()));
  }

  private static SolverContract contractOf(String name) {
    return new SolverContract() {
      @Override
      protected Solver solver() {
        return BaselinesTest.solver(name);
      }

      @Override
      protected double tolerance() {
        // ASGARD's error falls as 1 / k.
        return name.equals("asgard") ? 1e-4 : 1e-6;
      }

      @Override
      protected boolean converges(Problem problem) {
        return !name.equals("sdca") || problem.coupled().isEmpty();
      }
    };
  }
}
