package io.smartcd.core.internal.engine.smartcd.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.Planted;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.WeightedSampler;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mean error over seeds against the paper's bounds, whose constants are computed here. */
class TheoremsTest {
  private static final int SEEDS = 60;
  private static final int[] CHECKS = {1, 10, 100, 1000, 4000};
  private static final double BETA = 0.5;

  /** Theorem 3.3, and with g = 0 the first part of Corollary 3.5. */
  @ParameterizedTest
  @CsvSource({"BOX,0", "BOX,1", "L1,0.5", "ZERO,0", "ZERO,1"})
  void lipschitzH(Planted.Separable g, double alpha) {
    Run run = new Run(g, Planted.Coupled.L1, alpha);
    double[] errors = run.mean(x -> run.excess(x) + l1(run.planted.coupledImage(x)));
    double squaredDiameter = run.planted.multipliers().length * Planted.WEIGHT * Planted.WEIGHT;
    double beta0 = (1 + run.tau0) * BETA;
    double smoothed =
        Arrays.stream(run.planted.coupledImage(run.start)).map(u -> huber(u, beta0)).sum();
    for (int n = 0; n < CHECKS.length; n++) {
      int k = CHECKS[n];
      double bound =
          run.constant(smoothed) / (run.tau0 * (k - 1) + 1)
              + beta0 * squaredDiameter / (2 * (run.tau0 * k + 1));
      assertThat(errors[n]).as("k = %d", k).isBetween(0.0, bound);
    }
    assertThat(errors[CHECKS.length - 1]).isLessThan(errors[0] / 100);
  }

  /** Theorem 3.4, and with g = 0 the second part of Corollary 3.5. */
  @ParameterizedTest
  @CsvSource({"BOX,0", "BOX,1", "L1,0.5", "ZERO,0", "ZERO,1"})
  void equalityConstraints(Planted.Separable g, double alpha) {
    Run run = new Run(g, Planted.Coupled.EQUALITIES, alpha);
    double[] errors = run.mean(run::excess);
    double[] violations = run.mean(run::violation);
    double y = Vectors.norm(run.planted.multipliers());
    double constant =
        run.constant(Math.pow(run.violation(run.start), 2) / (2 * (1 + run.tau0) * BETA));
    for (int n = 0; n < CHECKS.length; n++) {
      double rate = 1 / (run.tau0 * (CHECKS[n] - 1) + 1);
      assertThat(violations[n])
          .isLessThanOrEqualTo(BETA * rate * (y + Math.sqrt(y * y + 2 * constant / BETA)));
      assertThat(errors[n])
          .isBetween(-y * violations[n], rate * (constant + BETA * y * y / 2) + y * violations[n]);
    }
    assertThat(violations[CHECKS.length - 1]).isLessThan(violations[0] / 100);
  }

  private static double l1(double[] u) {
    return Planted.WEIGHT * Arrays.stream(u).map(Math::abs).sum();
  }

  /** The smoothing of w |u|. */
  private static double huber(double u, double beta) {
    double w = Planted.WEIGHT;
    return Math.abs(u) <= beta * w ? u * u / (2 * beta) : w * Math.abs(u) - beta * w * w / 2;
  }

  private static final class Run {
    private final Planted planted;
    private final double[] start;
    private final double[] q = new double[Planted.N];
    private final boolean zeroG;
    private final double tau0;
    private final double alpha;

    Run(Planted.Separable g, Planted.Coupled h, double alpha) {
      this.alpha = alpha;
      planted = new Planted(new Planted.Shape(Planted.Smooth.SQUARED, g, h, false), 21);
      start = planted.start();
      Arrays.setAll(q, j -> Math.pow(planted.constant(j, BETA), alpha));
      double total = Arrays.stream(q).sum();
      Arrays.setAll(q, j -> q[j] / total);
      zeroG = g == Planted.Separable.ZERO;
      tau0 = zeroG ? 1 : Arrays.stream(q).min().orElseThrow();
    }

    double excess(double[] x) {
      return planted.withoutH(x) - planted.optimum();
    }

    double violation(double[] x) {
      return Vectors.norm(Arrays.stream(planted.coupledImage(x)).map(u -> u - 1).toArray());
    }

    /** Returns C*(x⁰), given the smoothed h at x⁰. */
    double constant(double smoothedH) {
      double sum = (1 - tau0) * (excess(start) + smoothedH);
      for (int j = 0; j < q.length; j++) {
        double weight = zeroG ? 1 / (q[j] * q[j]) : tau0 / q[j];
        sum +=
            weight * planted.constant(j, BETA) / 2 * Math.pow(planted.solution()[j] - start[j], 2);
      }
      return sum;
    }

    double[] mean(ToDoubleFunction<double[]> measure) {
      CompiledProblem compiled = new CompiledProblem(planted.problem());
      double[] means = new double[CHECKS.length];
      for (int seed = 0; seed < SEEDS; seed++) {
        Sampler sampler =
            new WeightedSampler(
                IntStream.range(0, q.length).toArray(),
                j -> planted.constant(j, BETA),
                alpha,
                new SplittableRandom(seed));
        Algorithm algorithm =
            new Algorithm2(
                compiled,
                new Parameters(Schedule.Rule.of(compiled), BETA, q, zeroG),
                Point.of(start, new double[compiled.coupledRows()]));
        for (int n = 0; n < CHECKS.length; n++) {
          int[] order = new int[CHECKS[n] - (n == 0 ? 0 : CHECKS[n - 1])];
          sampler.fill(order, order.length);
          algorithm.run(order, order.length);
          means[n] += measure.applyAsDouble(algorithm.average().x()) / SEEDS;
        }
      }
      return means;
    }
  }
}
