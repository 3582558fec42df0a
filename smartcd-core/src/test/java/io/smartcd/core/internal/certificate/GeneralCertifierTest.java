package io.smartcd.core.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.Planted;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GeneralCertifierTest {
  @Test
  void noBoundExceedsThePlantedOptimumAtAnyPoint() {
    Random random = new Random(4);
    int bounds = 0;
    for (Planted.Shape shape : Planted.Shape.all()) {
      Planted planted = new Planted(shape, random.nextLong());
      CompiledProblem compiled = new CompiledProblem(planted.problem());
      Certifier certifier = new GeneralCertifier(compiled, 1e-6, () -> false);
      for (double noise = 1e-6; noise < 10; noise *= 5) {
        double[] x = jolted(planted.solution(), noise, random);
        compiled.g().project(x);
        Certificate certificate =
            certifier.certify(Point.of(x, jolted(planted.multipliers(), noise, random)));
        if (certificate.bound().isPresent()) {
          bounds++;
          assertThat(certificate.bound().getAsDouble())
              .as("%s", shape)
              .isLessThanOrEqualTo(planted.optimum() + 1e-11);
        }
        if (noise > 0.1 && shape.f() == Planted.Smooth.SQUARED) {
          assertThat(certificate.error()).as("%s", shape).isGreaterThan(1e-4);
        }
      }
    }
    assertThat(bounds).isGreaterThan(800);
  }

  @Test
  void thePlantedSolutionIsCertified() {
    for (Planted.Shape shape : Planted.Shape.all()) {
      Planted planted = new Planted(shape, 2);
      Certificate certificate =
          new GeneralCertifier(new CompiledProblem(planted.problem()), 1e-6, () -> false)
              .certify(Point.of(planted.solution(), planted.multipliers()));
      assertThat(certificate.error()).as("%s", shape).isLessThan(1e-8);
      assertThat(certificate.objective()).isCloseTo(planted.optimum(), within(1e-10));
    }
  }

  @Test
  void theLassoGetsATrueGapByScalingItsDualPoint() {
    // min (x − 3)² / 2 + |x|. At x = 0 the slope −3 scales to −1, which is the dual optimum.
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(new double[] {3}), Matrix.identity(1))
            .separable(Penalties.l1(1))
            .build();
    Certificate certificate =
        new GeneralCertifier(new CompiledProblem(problem), 1e-6, () -> false)
            .certify(Point.of(new double[1]));
    assertThat(certificate.kind()).isEqualTo(Certificate.Kind.DUALITY_GAP);
    assertThat(certificate.objective()).isEqualTo(4.5);
    assertThat(certificate.bound().getAsDouble()).isCloseTo(2.5, within(1e-14));
  }

  @Test
  void tinyRightHandSidesAreNotMistakenForZero() {
    Problem problem =
        Problem.builder()
            .separable(Penalties.l1(1))
            .coupled(Constraints.equalTo(1e-12), Matrix.ofRows(new double[] {1, 2}))
            .build();
    Certificate certificate =
        new GeneralCertifier(new CompiledProblem(problem), 1e-6, () -> false)
            .certify(Point.of(new double[2]));
    assertThat(certificate.primalResidual()).isGreaterThan(0.99);
    assertThat(certificate.infeasibility()).isEqualTo(1e-12);
  }

  private static double[] jolted(double[] v, double noise, Random random) {
    return Arrays.stream(v).map(entry -> entry + noise * random.nextGaussian()).toArray();
  }
}
