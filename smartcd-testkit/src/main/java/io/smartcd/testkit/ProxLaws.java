package io.smartcd.testkit;

import static io.smartcd.testkit.Samples.at;
import static io.smartcd.testkit.Samples.distance;
import static io.smartcd.testkit.Samples.dot;
import static io.smartcd.testkit.Samples.norm;
import static io.smartcd.testkit.Samples.plus;
import static io.smartcd.testkit.Samples.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The laws that tie a prox to its function's value and to its conjugate's prox. */
final class ProxLaws {
  /** The relative error that a law allows. */
  static final double ROUNDING = 1e-9;

  private static final int DIRECTIONS = 24;

  private ProxLaws() {}

  static void landsInDomain(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double[] input = x.clone();
      double step = samples.step();
      double[] p = piece.prox(input, step);
      assertThat(piece.value(input)).as(at("the value", x, step)).isNotNaN();
      assertThat(input).as("the input, afterwards").isEqualTo(x);
      assertThat(norm(p)).as(at("the size of the prox", x, step)).isFinite();
      assertThat(piece.value(p)).as(at("the value at the prox", x, step)).isFinite();
    }
  }

  /** Searches lines through the prox, at every scale, for a lower g(u) + ‖u − x‖² / (2 step). */
  static void minimises(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double step = samples.step();
      double[] p = piece.prox(x, step);
      ToDoubleFunction<double[]> cost =
          u -> piece.value(u) + Math.pow(distance(u, x), 2) / (2 * step);
      double size = 1 + norm(x) + norm(p);
      // Other proxes are points of the domain, which random lines miss if it has no interior.
      List<double[]> lines = new ArrayList<>(List.of(plus(x, -1, p), times(-1, p)));
      for (int k = 0; k < DIRECTIONS / 2; k++) {
        lines.add(times(size, samples.direction()));
        lines.add(
            plus(piece.prox(plus(x, size / (k + 1), samples.gaussian()), samples.step()), -1, p));
      }
      double least = Double.POSITIVE_INFINITY;
      for (double[] line : lines) {
        for (double t = 1; t > 1e-6; t /= 4) {
          least = Math.min(least, cost.applyAsDouble(plus(p, t, line)));
        }
      }
      double slack = ROUNDING * (Math.abs(piece.value(p)) + size * distance(p, x) / step + 1);
      assertThat(cost.applyAsDouble(p))
          .as(at("the cost of the prox, against a search", x, step))
          .isLessThanOrEqualTo(least + slack);
    }
  }

  static void isFirm(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double[] apart = samples.point();
      double step = samples.step();
      double[] moved = plus(piece.prox(plus(x, 1, apart), step), -1, piece.prox(x, step));
      assertThat(dot(moved, moved))
          .as(at("the squared move of the prox", x, step))
          .isLessThanOrEqualTo(
              dot(moved, apart) + ROUNDING * norm(apart) * (1 + norm(x) + norm(apart)));
    }
  }

  static void moreau(Piece piece) {
    Samples samples = new Samples(piece.length());
    for (int trial = 0; trial < Samples.TRIALS; trial++) {
      double[] x = samples.point();
      double step = samples.step();
      double[] p = piece.prox(x, step);
      assertThat(norm(p)).as(at("the size of the prox", x, step)).isFinite();
      assertThat(plus(p, step, piece.subgradient(x, step)))
          .as(at("the sum of the two proxes", x, step))
          .containsExactly(x, within(ROUNDING * (1 + norm(x) + norm(p))));
    }
  }
}
