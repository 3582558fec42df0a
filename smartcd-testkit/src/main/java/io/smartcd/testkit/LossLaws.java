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
import java.util.List;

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
      double slack = DIFFERENCE * loss.curvature() + ROUNDING * (1 + Math.abs(loss.value(r)));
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
      double rise = dot(gradientAt(r), d);
      double slack = ROUNDING * (1 + Math.abs(loss.value(r)) + Math.abs(rise));
      assertThat(loss.value(plus(r, 1, d)))
          .as(at("the value, against the tangent", r, norm(d)))
          .isGreaterThanOrEqualTo(loss.value(r) + rise - slack);
    }
  }

  void curvature() {
    Samples samples = new Samples(length);
    assertThat(loss.curvature()).as("the curvature").isFinite().isNotNegative();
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

  void fenchelYoung() {
    Samples samples = new Samples(1);
    for (int trial = 0; trial < Samples.TRIALS && original instanceof ScalarLoss scalar; trial++) {
      double[] r = samples.point();
      double derivative = scalar.derivative(r[0]);
      double other = samples.point()[0];
      double slack =
          ROUNDING
              * (1
                  + Math.abs(scalar.value(r[0]))
                  + Math.abs(r[0]) * (Math.abs(derivative) + Math.abs(other)));
      if (!Double.isNaN(scalar.conjugate(derivative))) {
        assertThat(scalar.conjugate(derivative))
            .as(at("the conjugate at the derivative", r, 1))
            .isCloseTo(derivative * r[0] - scalar.value(r[0]), within(slack));
        assertThat(scalar.conjugate(other))
            .as("the conjugate at %s", other)
            .isGreaterThanOrEqualTo(other * r[0] - scalar.value(r[0]) - slack);
      }
    }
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
  }
}
