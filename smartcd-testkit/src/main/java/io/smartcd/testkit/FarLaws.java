package io.smartcd.testkit;

import static io.smartcd.testkit.Samples.at;
import static io.smartcd.testkit.Samples.dot;
import static io.smartcd.testkit.Samples.norm;
import static io.smartcd.testkit.Samples.plus;
import static io.smartcd.testkit.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import java.util.List;

/** The laws of the optional methods that tell of an operator far from the origin. */
final class FarLaws {
  private static final double ROUNDING = ProxLaws.ROUNDING;
  private static final double FAR = 1e6;
  private static final double PROJECTION = 1e-30;

  private FarLaws() {}

  /** g(p + t d) ≤ g(p) + t × recession(d). One that is too large only loses proofs. */
  static void recession(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] p = piece.prox(samples.point(), samples.step());
      // A far point of the domain lies nearly along one of its directions.
      double[] d =
          trial % 2 == 0
              ? samples.point()
              : times(1 / FAR, piece.prox(times(FAR, samples.point()), PROJECTION));
      double slope = piece.function().recession(d);
      for (double t = 1; t <= FAR && Double.isFinite(slope); t *= 1000) {
        double[] reached = plus(p, t, d);
        double slack =
            ROUNDING * (1 + norm(reached)) * (1 + Math.abs(slope) + Math.abs(piece.value(p)));
        double[] inside =
            Double.isFinite(piece.value(reached)) ? reached : piece.prox(reached, PROJECTION);
        assertThat(Samples.distance(inside, reached))
            .as(at("the distance from the domain along the direction", d, t))
            .isLessThanOrEqualTo(slack);
        assertThat(piece.value(inside))
            .as(at("the value along the direction", d, t))
            .isLessThanOrEqualTo(piece.value(p) + t * slope + slack);
      }
    }
  }

  /** s·p ≤ domainSupport(s) at every point p of the domain. */
  static void domainSupport(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double[] nearest = piece.prox(x, PROJECTION);
      // A normal of the domain is where the support is finite.
      double[] s = trial % 2 == 0 ? x : plus(x, -1, nearest);
      double support = piece.function().domainSupport(s);
      for (double[] p : List.of(nearest, piece.prox(times(FAR, s), PROJECTION))) {
        if (!Double.isNaN(support)) {
          assertThat(support)
              .as(at("the support of the domain", s, FAR))
              .isGreaterThanOrEqualTo(dot(s, p) - ROUNDING * (1 + norm(s)) * (1 + norm(p)));
        }
      }
    }
  }

  /** The translated function has the same prox and value, moved. */
  static void translation(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] shift = samples.point();
      ProxFunction function =
          piece.original() instanceof ScalarFunction scalar
              ? scalar.translated(shift[0])
              : ((VectorFunction) piece.original()).translated(shift.clone());
      Piece moved = Piece.inOrder(SeparableSum.of(function, shift.length)).get(0);
      double[] x = samples.point();
      double step = samples.step();
      double[] p = piece.prox(x, step);
      double[] q = moved.prox(plus(x, 1, shift), step);
      double size = 1 + norm(x) + norm(shift);
      assertThat(q)
          .as(at("the translated prox", x, step))
          .containsExactly(plus(p, 1, shift), within(ROUNDING * size));
      assertThat(moved.value(q))
          .as(at("the translated value", x, step))
          .isCloseTo(
              piece.value(p),
              within(
                  ROUNDING
                      * (Math.abs(piece.value(p))
                          + size * (1 + norm(piece.subgradient(x, step))))));
    }
  }
}
