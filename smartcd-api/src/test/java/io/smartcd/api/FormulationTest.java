package io.smartcd.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.data.Document;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormulationTest {
  /** Three problems whose one linear coefficient is their index. */
  private static final Formulation<Model> THREE =
      new Formulation<>() {
        @Override
        public int size() {
          return 3;
        }

        @Override
        public Problem problem(int index) {
          return Problem.builder().linear(index).build();
        }

        @Override
        public Model model(List<Point> points) {
          return new Model() {
            @Override
            public Document toDocument() {
              return Document.builder().build();
            }

            @Override
            public String summary() {
              return points.size() + " points";
            }
          };
        }
      };

  @Test
  void aProblemCutShortByItsShareOfTheTimeResumesFromItsPoint() {
    Solver solver =
        (problem, options) -> {
          boolean cut = problem.linear()[0] == 0 && options.warmStart().isEmpty();
          return result(cut ? Status.TIME_LIMIT : Status.OPTIMAL, problem);
        };
    Fit<Model> fit = THREE.solve(solver, SolveOptions.builder().threads(2).build());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.results()).extracting(Result::epochs).containsExactly(2.0, 1.0, 1.0);
    assertThat(fit.certificate().objective()).isEqualTo(3);
    assertThat(fit.certificate().bound()).hasValue(1.5);
  }

  @Test
  void oneUncertifiedProblemDeniesTheWholeFit() {
    Solver solver =
        (problem, options) ->
            result(problem.linear()[0] == 1 ? Status.EPOCH_LIMIT : Status.OPTIMAL, problem);
    Fit<Model> fit = THREE.solve(solver, SolveOptions.defaults());
    assertThatThrownBy(fit::optimalModel)
        .isInstanceOf(NotOptimalException.class)
        .hasMessageContaining("epoch-limit");
  }

  @Test
  void longAfterAnInterruptProblemsNotBegunKeepTheirStartAndClaimNothing() {
    Solver slow =
        (problem, options) -> {
          Thread.currentThread().interrupt();
          long end = System.nanoTime() + 200_000_000L;
          while (System.nanoTime() < end) {
            Thread.onSpinWait();
          }
          return result(Status.INTERRUPTED, problem);
        };
    Fit<Model> fit = THREE.solve(slow, SolveOptions.defaults());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(fit.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(fit.results()).extracting(Result::epochs).containsExactly(1.0, 1.0, 0.0);
    assertThat(fit.points().get(2).x()).containsExactly(0);
    assertThat(fit.certificate().objective()).isNaN();
    assertThat(fit.certificate().bound()).isEmpty();
  }

  @Test
  void anInterruptOfTheCallerReachesEveryWorker() {
    Thread caller = Thread.currentThread();
    Solver solver =
        (problem, options) -> {
          caller.interrupt();
          while (!Thread.currentThread().isInterrupted()) {
            Thread.onSpinWait();
          }
          return result(Status.INTERRUPTED, problem);
        };
    Fit<Model> fit = THREE.solve(solver, SolveOptions.builder().threads(2).build());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(fit.results()).extracting(Result::status).containsOnly(Status.INTERRUPTED);
  }

  @Test
  void aWorkersFailureReachesTheCaller() {
    Solver solver =
        (problem, options) -> {
          throw new InvalidInputException("refused");
        };
    assertThatThrownBy(() -> THREE.solve(solver, SolveOptions.builder().threads(2).build()))
        .hasMessage("refused");
  }

  private static Result result(Status status, Problem problem) {
    double index = problem.linear()[0];
    return Result.builder(
            status, Point.of(new double[1]), Certificate.dualityGap(index, index / 2, 1))
        .epochs(1)
        .build();
  }
}
