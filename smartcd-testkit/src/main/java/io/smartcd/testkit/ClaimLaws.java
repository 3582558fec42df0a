package io.smartcd.testkit;

import static io.smartcd.testkit.Samples.at;
import static io.smartcd.testkit.Samples.distance;
import static io.smartcd.testkit.Samples.dot;
import static io.smartcd.testkit.Samples.norm;
import static io.smartcd.testkit.Samples.plus;
import static io.smartcd.testkit.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import java.util.Arrays;

/** The laws of an operator's optional methods. One that keeps its default claims nothing. */
final class ClaimLaws {
  private static final double ROUNDING = ProxLaws.ROUNDING;
  private static final double FAR = 1e6;
  private static final double INSIDE = 1e-3;
  private static final int BLOCKS = 150;

  private ClaimLaws() {}

  /** g(p) + g*(s) ≥ p·s, with equality when s is a subgradient at p. */
  static void fenchelYoung(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double step = samples.step();
      double[] p = piece.prox(x, step);
      double[] s = piece.subgradient(x, step);
      assertThat(norm(p) + piece.value(p)).as(at("the prox and its value", x, step)).isFinite();
      double slack = ROUNDING * (1 + Math.abs(piece.value(p)) + (1 + norm(p)) * (1 + norm(s)));
      double conjugate = piece.function().conjugate(s);
      if (!Double.isNaN(conjugate)) {
        assertThat(conjugate)
            .as(at("the conjugate at the subgradient", x, step))
            .isCloseTo(dot(p, s) - piece.value(p), within(slack));
      }
      // A far point along any dual vector exposes a conjugate that is finite where it should not
      // be.
      double[] other = samples.point();
      double[] far = piece.prox(times(FAR, other), FAR);
      double claimed = piece.function().conjugate(other);
      if (!Double.isNaN(claimed)) {
        double least = dot(far, other) - piece.value(far);
        assertThat(claimed)
            .as(at("the conjugate", other, FAR))
            .isGreaterThanOrEqualTo(least - FAR * ROUNDING * (1 + dot(other, other)));
      }
    }
  }

  static void subgradientBounds(Piece piece) {
    Samples samples = new Samples(piece.length());
    double largest = 0;
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double step = samples.step();
      double[] s = times(1 / step, plus(x, -1, piece.prox(x, step)));
      assertThat(norm(s)).as(at("the size of the subgradient", x, step)).isFinite();
      largest = Math.max(largest, norm(s));
      if (piece.original() instanceof ScalarFunction scalar) {
        double slack = ROUNDING * (1 + norm(x) / step);
        assertThat(s[0])
            .as(at("the subgradient", x, step))
            .isBetween(scalar.minSlope() - slack, scalar.maxSlope() + slack);
      }
      double scale = piece.function().slopeScale(x);
      assertThat(scale).as(at("slopeScale", x, step)).isBetween(0.0, 1.0);
      if (scale < 1) {
        assertThat(distance(piece.conjugateProx(times(scale, x), ROUNDING), times(scale, x)))
            .as(at("the distance of the scaled dual vector from the conjugate's domain", x, step))
            .isLessThan(1e-6 * (1 + norm(x)));
      }
    }
    for (int trial = 0; trial < Samples.TRIALS && piece.function().isLipschitz(); trial++) {
      double[] far = times(FAR * FAR, samples.direction());
      assertThat(Math.abs(piece.value(far)) / norm(far))
          .as(at("the growth of a Lipschitz function", far, 1))
          .isLessThanOrEqualTo(1e3 * (1 + largest));
    }
  }

  /** Any subgradient within the declared margin must leave the prox where it is. */
  static void kinks(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < 4 * Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double step = samples.step();
      double[] p = piece.prox(x, step);
      double[] s = trial % 2 == 0 ? piece.subgradient(x, step) : samples.point();
      double margin = piece.function().kinkMargin(p, s);
      assertThat(margin).as(at("the margin", p, step)).isNotNaN();
      if (margin > 0) {
        double[] pushed = plus(s, 0.99 * Math.min(margin, FAR), samples.direction());
        assertThat(piece.prox(plus(p, step, pushed), step))
            .as(at("the prox under a subgradient within the margin", p, step))
            .containsExactly(p, within(ROUNDING * (1 + norm(p) + step * norm(pushed))));
      }
    }
  }

  static void fastForms(Piece piece) {
    Samples samples = new Samples(piece.original() instanceof ScalarFunction ? 17 : piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double step = samples.step();
      double[] actual = x.clone();
      double[] expected = new double[x.length];
      if (piece.original() instanceof ScalarFunction scalar) {
        scalar.conjugateProxAll(actual, step);
        Arrays.setAll(expected, i -> scalar.conjugateProx(x[i], step));
      } else {
        // A fresh instance shows whether scratch space carries anything from call to call.
        ((VectorFunction) piece.original()).forLength(x.length).prox(x, step, expected);
        actual = piece.prox(x, step);
      }
      assertThat(actual)
          .as(at("the fast form", x, step))
          .containsExactly(expected, within(ROUNDING * (1 + norm(x))));
    }
  }

  /**
   * At p = prox(x), the slope is (x − p) / step, and the curvature is the slope's own derivative.
   */
  static void interiorDerivatives(Piece piece) {
    if (!(piece.original() instanceof ScalarFunction scalar)
        || Double.isNaN(scalar.interiorCurvature(1))) {
      return;
    }
    Samples samples = new Samples(1);
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.gaussian();
      double p = scalar.prox(x[0], 1);
      // Near an end of the domain, the rounding of p decides the slope.
      if (Double.isFinite(scalar.value(p - INSIDE) + scalar.value(p + INSIDE))) {
        assertThat(scalar.interiorSlope(p))
            .as(at("the slope", x, 1))
            .isCloseTo(x[0] - p, within(1e-6 * (1 + Math.abs(x[0] - p))));
        double probe = INSIDE * INSIDE;
        double secant =
            (scalar.interiorSlope(p + probe) - scalar.interiorSlope(p - probe)) / (2 * probe);
        assertThat(scalar.interiorCurvature(p))
            .as(at("the curvature", x, 1))
            .isCloseTo(secant, within(1e-3 * (1 + secant)));
      }
    }
  }

  /**
   * The loop over many blocks gives each its conjugate's prox, and leaves the entries around them.
   */
  static void manyBlocks(Piece piece) {
    int length = piece.length();
    Samples samples = new Samples(BLOCKS * length + 2);
    for (int trial = 0; trial < Samples.TRIALS / 10; trial++) {
      double[] y = samples.point();
      double step = samples.step();
      double[] actual = y.clone();
      double[] expected = y.clone();
      boolean done =
          piece.function().conjugateProxAll(actual, 1, BLOCKS * length + 1, length, step);
      for (int from = 1; done && from <= BLOCKS * length; from += length) {
        System.arraycopy(
            piece.conjugateProx(Arrays.copyOfRange(y, from, from + length), step),
            0,
            expected,
            from,
            length);
      }
      assertThat(actual)
          .as(at("the loop over blocks", y, step))
          .containsExactly(expected, within(ROUNDING * (1 + norm(y))));
    }
  }
}
