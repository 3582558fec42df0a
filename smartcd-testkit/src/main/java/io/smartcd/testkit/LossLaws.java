package io.smartcd.testkit;

import static io.smartcd.testkit.Samples.at;
import static io.smartcd.testkit.Samples.distance;
import static io.smartcd.testkit.Samples.dot;
import static io.smartcd.testkit.Samples.norm;
import static io.smartcd.testkit.Samples.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorLoss;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/** The laws of one piece of a loss: one row's scalar loss, or a whole vector loss. */
record LossLaws(Loss original, VectorLoss loss, int length) {
  private static final double ROUNDING = ProxLaws.ROUNDING;
  private static final double DIFFERENCE = 1e-5;

  /** Returns the pieces in row order. */
  static List<LossLaws> of(Loss loss, int length) {
    if (loss instanceof VectorLoss vector) {
      return List.of(new LossLaws(loss, vector.forLength(length), length));
    }
    List<ScalarLoss> rows =
        loss instanceof LossSum sum ? sum.rows() : Collections.nCopies(length, (ScalarLoss) loss);
    return rows.stream().map(row -> new LossLaws(row, new Lifted(row), 1)).toList();
  }

  double[] gradientAt(double[] r) {
    double[] out = new double[length];
    Arrays.fill(out, Double.NaN);
    loss.gradient(r, out);
    return out;
  }

  void gradient() {
    Samples samples = new Samples(length);
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] r = samples.point();
      double[] d = samples.direction();
      double difference =
          (loss.value(plus(r, DIFFERENCE, d)) - loss.value(plus(r, -DIFFERENCE, d)))
              / (2 * DIFFERENCE);
      double curvature =
          Double.isFinite(loss.curvature()) ? loss.curvature() : secant(r, DIFFERENCE, d);
      double slack = DIFFERENCE * curvature + ROUNDING * (1 + Math.abs(loss.value(r)));
      if (overflows(r)) {
        continue;
      }
      assertThat(dot(gradientAt(r), d))
          .as(at("the derivative", r, DIFFERENCE))
          .isFinite()
          .isCloseTo(difference, within(slack));
    }
  }

  void convex() {
    Samples samples = new Samples(length);
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] r = samples.point();
      double[] d = samples.point();
      if (overflows(r)) {
        continue;
      }
      double rise = dot(gradientAt(r), d);
      double slack = ROUNDING * (1 + Math.abs(loss.value(r)) + Math.abs(rise));
      assertThat(loss.value(plus(r, 1, d)))
          .as(at("the value, against the tangent", r, norm(d)))
          .isGreaterThanOrEqualTo(loss.value(r) + rise - slack);
    }
  }

  void curvature() {
    Samples samples = new Samples(length);
    assertThat(loss.curvature()).as("the curvature").isNotNaN().isNotNegative();
    if (loss.curvature() == Double.POSITIVE_INFINITY
        && !(original instanceof ScalarLoss own && own.isQuadratic())) {
      for (int trial = 0; trial < Samples.TRIALS; trial++) {
        double[] r = Samples.times(1e3, samples.point());
        assertThat(loss.value(r)).as(at("the value, which may overflow,", r, 0)).isNotNaN();
        assertThat(norm(gradientAt(r)))
            .as(at("the gradient, which may overflow,", r, 0))
            .isNotNaN();
      }
      return;
    }
    assertThat(loss.curvature()).as("the curvature of a quadratic").isFinite();
    for (int trial = 0; trial < 10 * Samples.TRIALS; trial++) {
      double[] r = samples.point();
      double[] d = samples.point();
      double change = distance(gradientAt(plus(r, 1, d)), gradientAt(r));
      double limit = loss.curvature() * norm(d);
      double slack = ROUNDING * (1 + limit + norm(gradientAt(r)));
      boolean quadratic = original instanceof ScalarLoss scalar && scalar.isQuadratic();
      assertThat(change)
          .as(at("the gradient's change", r, norm(d)))
          .isBetween(quadratic ? limit - slack : 0, limit + slack);
    }
  }

  /**
   * The Hessian may be rough, so it need only be within a factor of 2, or be the declared
   * curvature.
   */
  void hessian() {
    Samples samples = new Samples(length);
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] r = samples.point();
      double[] d = samples.direction();
      if (overflows(r)) {
        continue;
      }
      double[] diagonal = new double[length];
      double[] rankOne = new double[length];
      loss.hessian(r, diagonal, rankOne);
      double claimed = -dot(rankOne, d) * dot(rankOne, d);
      for (int k = 0; k < length; k++) {
        claimed += diagonal[k] * d[k] * d[k];
      }
      assertThat(claimed).as(at("the second derivative", r, 0)).isFinite();
      // Secants on both sides and at two scales allow for a jump of the second derivative.
      DoubleSummaryStatistics secants =
          DoubleStream.of(1e-3, -1e-3, 1e-6, -1e-6)
              .map(step -> secant(r, step, d))
              .summaryStatistics();
      double slack = ROUNDING * (1 + norm(gradientAt(r)));
      if (Arrays.stream(diagonal).anyMatch(entry -> entry != loss.curvature())) {
        assertThat(claimed)
            .as(at("the second derivative", r, 0))
            .isBetween(secants.getMin() / 2 - slack, 2 * secants.getMax() + slack);
      }
    }
  }

  void fenchelYoung() {
    Samples samples = new Samples(length);
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] r = samples.point();
      double[] other = samples.point();
      double[] gradient = gradientAt(r);
      if (overflows(r) || Double.isNaN(loss.conjugate(gradient))) {
        continue;
      }
      double slack =
          ROUNDING * (1 + Math.abs(loss.value(r)) + norm(r) * (norm(gradient) + norm(other)));
      assertThat(loss.conjugate(gradient))
          .as(at("the conjugate at the derivative", r, 1))
          .isCloseTo(dot(gradient, r) - loss.value(r), within(slack));
      assertThat(loss.conjugate(other))
          .as("the conjugate at %s", Arrays.toString(other))
          .isGreaterThanOrEqualTo(dot(other, r) - loss.value(r) - slack);
    }
  }

  /** Returns the mean second derivative along a unit vector, over a step. */
  private double secant(double[] r, double step, double[] d) {
    return dot(plus(gradientAt(plus(r, step, d)), -1, gradientAt(r)), d) / step;
  }

  /** Returns whether a loss with no Lipschitz constant is too large here for its squares. */
  private boolean overflows(double[] r) {
    return loss.curvature() == Double.POSITIVE_INFINITY && loss.value(r) > 1e100;
  }

  void fastForms() {
    Samples samples = new Samples(original instanceof ScalarLoss ? 17 : length);
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] r = samples.point();
      double[] actual = r.clone();
      double[] expected = new double[r.length];
      if (original instanceof ScalarLoss scalar) {
        scalar.derivativeAll(actual);
        Arrays.setAll(expected, i -> scalar.derivative(r[i]));
      } else {
        ((VectorLoss) original).forLength(length).gradient(r, expected);
        actual = gradientAt(r);
      }
      assertThat(actual)
          .as(at("the fast form", r, 1))
          .containsExactly(expected, within(ROUNDING * (1 + norm(expected))));
    }
  }

  private record Lifted(ScalarLoss scalar) implements VectorLoss {
    @Override
    public double value(double[] r) {
      return scalar.value(r[0]);
    }

    @Override
    public void gradient(double[] r, double[] out) {
      out[0] = scalar.derivative(r[0]);
    }

    @Override
    public double curvature() {
      return scalar.curvature();
    }

    @Override
    public void hessian(double[] r, double[] diagonal, double[] rankOne) {
      diagonal[0] = scalar.secondDerivative(r[0]);
      rankOne[0] = 0;
    }

    @Override
    public double conjugate(double[] slope) {
      return scalar.conjugate(slope[0]);
    }
  }
}
