package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.smartcd.api.Certificate;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The laws of a {@link Solver}, on tiny problems with worked answers. Extend this class.
 *
 * <p>A solver may refuse any of the problems with {@link InvalidInputException}, which skips that
 * problem's laws, but it must take one.
 */
public abstract class SolverContract {
  private static final long MOST_EPOCHS = 2_000_000;

  /** For subclasses. */
  protected SolverContract() {}

  /** Returns the solver to test. */
  protected abstract Solver solver();

  /** Returns the tolerance that it is asked for. Loosen it for a method that converges slowly. */
  protected double tolerance() {
    return 1e-6;
  }

  /** Returns whether it should reach this problem's optimum. If not, it must only be honest. */
  protected boolean converges(Problem problem) {
    return true;
  }

  /** Returns one test for each law and problem. */
  @TestFactory
  public final Stream<DynamicContainer> laws() {
    assertThat(Worked.all()).as("the problems that it takes").anyMatch(this::takes);
    return Worked.all().stream().map(worked -> dynamicContainer(worked.name(), lawsOf(worked)));
  }

  private List<DynamicTest> lawsOf(Worked worked) {
    return List.of(
        law("reaches the optimum", worked, this::reachesOptimum),
        law("is honest at an epoch limit", worked, this::isHonestAtLimit),
        law("stops at a time limit", worked, this::stopsInTime),
        law("stops when interrupted", worked, this::stopsWhenInterrupted),
        law("uses a warm start", worked, this::usesWarmStart),
        law("repeats itself on any thread", worked, this::repeatsItself));
  }

  private DynamicTest law(String name, Worked worked, Consumer<Worked> check) {
    return dynamicTest(
        name,
        () -> {
          assumeTrue(takes(worked), "the solver refuses this problem");
          check.accept(worked);
        });
  }

  private boolean takes(Worked worked) {
    try {
      return solve(worked, options().maxEpochs(1)).status() != Status.NUMERICAL_ERROR;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  private void reachesOptimum(Worked worked) {
    assumeTrue(converges(worked.problem()), "the solver is not meant to converge here");
    List<Progress> reports = new ArrayList<>();
    Result result = solve(worked, options().listener(reports::add));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective())
        .isCloseTo(worked.optimum(), within(10 * tolerance() * Math.abs(worked.optimum())));
    assertThat(result.x()).containsExactly(worked.solution(), within(10 * Math.sqrt(tolerance())));
    assertThat(reports).as("progress reports").isNotEmpty();
    reports.forEach(report -> assertBoundHolds(report.certificate(), worked));
    assertHonest(result, worked);
  }

  private void isHonestAtLimit(Worked worked) {
    for (int epochs = 0; epochs <= 3; epochs++) {
      Result result = solve(worked, options().maxEpochs(epochs));
      assertThat(result.status()).isIn(Status.EPOCH_LIMIT, Status.OPTIMAL);
      assertThat(result.epochs()).isLessThanOrEqualTo(epochs);
      assertHonest(result, worked);
    }
  }

  private void stopsInTime(Worked worked) {
    assertThat(solve(worked, options().timeLimit(Duration.ZERO)).status())
        .isEqualTo(Status.TIME_LIMIT);
  }

  private void stopsWhenInterrupted(Worked worked) {
    Thread.currentThread().interrupt();
    try {
      assertThat(solve(worked, options()).status()).isEqualTo(Status.INTERRUPTED);
      assertThat(Thread.currentThread().isInterrupted()).as("still interrupted").isTrue();
    } finally {
      Thread.interrupted();
    }
  }

  private void usesWarmStart(Worked worked) {
    Result result = solve(worked, options().maxEpochs(0).warmStart(Point.of(worked.solution())));
    assertThat(result.x()).containsExactly(worked.solution(), within(1e-9));
  }

  private void repeatsItself(Worked worked) {
    Solver shared = solver();
    Supplier<double[]> run =
        () -> shared.solve(worked.problem(), options().maxEpochs(50).build()).x();
    CompletableFuture<double[]> other = CompletableFuture.supplyAsync(run);
    assertThat(run.get()).isEqualTo(other.join()).isEqualTo(run.get());
  }

  private void assertHonest(Result result, Worked worked) {
    assertThat(result.objective())
        .as("the objective at the returned point")
        .isCloseTo(worked.objective().applyAsDouble(result.x()), within(1e-9));
    assertThat(result.status() == Status.OPTIMAL)
        .as("optimal exactly when the certificate holds")
        .isEqualTo(result.certificate().error() <= tolerance());
    assertBoundHolds(result.certificate(), worked);
  }

  private static void assertBoundHolds(Certificate certificate, Worked worked) {
    assertThat(certificate.bound().orElse(Double.NEGATIVE_INFINITY))
        .as("the bound")
        .isLessThanOrEqualTo(worked.optimum() + 1e-12);
  }

  private SolveOptions.Builder options() {
    return SolveOptions.builder().tolerance(tolerance()).maxEpochs(MOST_EPOCHS);
  }

  private Result solve(Worked worked, SolveOptions.Builder options) {
    return solver().solve(worked.problem(), options.build());
  }
}
