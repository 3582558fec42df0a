package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Certificate;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.core.SmartCd;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Random mixes of every operator, translated and rescaled. {@code -Dmixes=N} tries N of each
 * status.
 */
@Timeout(3600)
class InvarianceTest {
  private static final int COUNT = Integer.getInteger("mixes", 150);
  private static final double TOLERANCE = 1e-6;
  // The rounding of the mix's own arithmetic, near the origin.
  private static final double ROUNDING = 1e-12;

  /**
   * What became of one problem. It is representable if the rounding of x leaves the tolerance
   * within reach.
   */
  record Trial(String label, boolean representable, boolean settled, String fault) {}

  @ParameterizedTest
  @CsvSource({"OPTIMAL, 0.99", "INFEASIBLE, 0.95", "UNBOUNDED, 0.95"})
  void noClaimIsFalseAndNearlyAllAreSettled(Status truth, double share) {
    List<Trial> trials =
        IntStream.range(0, COUNT).parallel().mapToObj(seed -> trial(seed, truth)).toList();
    long representable = trials.stream().filter(Trial::representable).count();
    List<Trial> unsettled =
        trials.stream().filter(trial -> trial.representable() && !trial.settled()).toList();
    if (System.getProperty("mixes") != null) {
      System.out.printf(
          "%s: %s of %s representable are unsettled, of %s in all%n",
          truth, unsettled.size(), representable, COUNT);
    }
    assertThat(trials).filteredOn(trial -> !trial.fault().isEmpty()).isEmpty();
    assertThat(representable).isGreaterThan(COUNT / 2);
    assertThat(unsettled).hasSizeLessThanOrEqualTo((int) Math.ceil((1 - share) * representable));
  }

  @Test
  void theRoundingOfAPointThatHasRunOffHidesNoDescent() {
    // This mix has a vector loss and an offset of 1e9, and a Newton step goes 2,500 times as far.
    assertThat(trial(1672, Status.UNBOUNDED).fault()).isEmpty();
  }

  static Trial trial(int seed, Status truth) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    Mix mix = new Mix(random, truth);
    Frame frame = new Frame(mix, random);
    Result result =
        SmartCd.create()
            .solve(frame.problem(), SolveOptions.builder().threads(1).maxEpochs(300_000).build());
    double resolution = Math.ulp(frame.offset + 4.0) * mix.sensitivity();
    boolean representable =
        truth != Status.OPTIMAL || resolution <= TOLERANCE * Math.abs(mix.objective(mix.planted));
    boolean stopped =
        result.status() == Status.EPOCH_LIMIT || result.status() == Status.NUMERICAL_ERROR;
    String fault =
        !stopped && result.status() != truth
            ? "the status is false"
            : falseClaim(mix, frame, result, resolution);
    return new Trial(
        seed + ": " + mix + "; " + frame + "; " + result, representable, !stopped, fault);
  }

  private static String falseClaim(Mix mix, Frame frame, Result result, double resolution) {
    Certificate certificate = result.certificate();
    double[] x = frame.original(result.x());
    double size = 1 + Arrays.stream(x).map(Math::abs).max().orElseThrow();
    if (mix.truth == Status.UNBOUNDED) {
      return certificate.bound().isPresent()
          ? "it has a bound"
          : result.status() == Status.UNBOUNDED && mix.violation(x) > TOLERANCE * size + resolution
              ? "its point is infeasible"
              : "";
    }
    if (mix.truth == Status.INFEASIBLE) {
      return "";
    }
    double optimum = mix.objective(mix.planted);
    double rounding = ROUNDING * mix.sensitivity();
    double bound = frame.original(certificate.bound().orElse(Double.NEGATIVE_INFINITY));
    if (bound > optimum + rounding) {
      return "the bound " + bound + " is above " + optimum;
    }
    if (result.status() != Status.OPTIMAL) {
      return "";
    }
    double objective = frame.original(certificate.objective());
    double allowed = TOLERANCE * Math.max(Math.abs(objective), Math.abs(optimum)) + rounding;
    // The costs are rounded, which tilts a flat set of optima.
    allowed += Math.ulp(size) * Arrays.stream(mix.costs).map(Math::abs).sum();
    if (certificate.floor().isPresent()) {
      allowed += 128 * resolution;
    }
    if (Math.abs(objective - optimum) > allowed) {
      return objective + " is not the optimum, " + optimum;
    }
    if (Math.abs(objective - mix.objective(x)) > allowed / 10 + rounding * size) {
      return "the objective at its point is " + mix.objective(x);
    }
    return mix.violation(x) > TOLERANCE * size + resolution
        ? "a constraint is violated by " + mix.violation(x)
        : "";
  }
}
