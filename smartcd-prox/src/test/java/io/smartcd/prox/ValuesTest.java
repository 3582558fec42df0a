package io.smartcd.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.function.VectorLoss;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each function's value against its formula, worked by hand. The test kit ties all else to it. */
class ValuesTest {
  private static final double[] X = {3, -4, 0, 1};
  private static final double[] ONES = {1, 1, 1, 1};
  private static final double[] LABELS = {1, 1, -1, -1};

  @Test
  void penalties() {
    check(Penalties.zero(), 0);
    check(Penalties.l1(2), 16);
    check(Penalties.squaredL2(2), 26);
    check(Penalties.elasticNet(2, 0.25), 2 * (0.25 * 8 + 0.75 * 13));
    check(Penalties.l2(2), 2 * Math.sqrt(26));
    check(Penalties.groupL2(2, 2, 2), 12);
    check(Penalties.sparseGroup(2, 0.25, 2, 2), 2 * (0.25 * 8 + 0.75 * 6));
    check(Penalties.linf(2), 8);
    check(Penalties.hinge(2, LABELS), 2 * (5 + 1 + 2));
    check(Penalties.pinball(2, ONES, 0.9), 2 * (0.1 * 2 + 0.9 * 6));
    check(Penalties.epsilonInsensitive(2, ONES, 1.5), 2 * (0.5 + 3.5));
    check(Penalties.max(2), 6);
    check(Penalties.sumOfLargest(2, 2), 8);
    check(Penalties.sortedL1(new double[] {4, 3, 2, 1}), 16 + 9 + 2);
    check(Penalties.totalVariation(2), 2 * (7 + 4 + 1));
    // For a 2 x 2 matrix, (σ₁ + σ₂)² = ‖X‖² + 2 |det X|.
    check(Penalties.nuclear(2, 2), 2 * Math.sqrt(26 + 6));
    assertThat(Penalties.logBarrier(2).value(Math.E)).isEqualTo(-2);
    assertThat(Penalties.negativeEntropy(2).value(Math.E)).isEqualTo(2 * Math.E);
  }

  @Test
  void eachSetEndsWhereItsFormulaSays() {
    edge(Constraints::l1Ball, 8);
    edge(Constraints::l2Ball, Math.sqrt(26));
    edge(Constraints::linfBall, 4);
    edge(Constraints::atMost, 3);
    edge(limit -> Constraints.atLeast(-limit), 4);
    edge(limit -> Constraints.halfSpace(LABELS, limit), -2);
    edge(limit -> Constraints.box(new double[] {0, -9, -9, 1}, new double[] {3, 0, limit, 1}), 0);
    edge(t -> Rules.translate(Constraints.secondOrderCone(), new double[] {3 - t, 0, 3, 1}), 5);
    edge(t -> Rules.translate(Constraints.simplex(t), new double[] {0, -4, 0, 0}), 4);
    check(Constraints.equalTo(X), 0);
    check(Constraints.nonnegative(), Double.POSITIVE_INFINITY);
  }

  @Test
  void rules() {
    ScalarFunction l1 = Penalties.l1(1);
    check(Rules.scale(l1, 3), 24);
    check(Rules.translate(l1, ONES), 2 + 5 + 1);
    check(Rules.addLinear(l1, LABELS), 8 - 2);
    check(Rules.addQuadratic(l1, 2), 8 + 26);
    check(Rules.conjugate(Constraints.l2Ball(2)), 2 * Math.sqrt(26));
    check(Rules.envelope(l1, 2), 2 + 3 + 0.25);
  }

  @Test
  void losses() {
    check(Losses.squared(ONES), (4 + 25 + 1) / 2.0);
    check(Losses.weighted(Losses.squared(ONES), new double[] {1, 0, 2, 3}), 3);
    check(
        Losses.logistic(LABELS),
        Math.log((1 + Math.exp(-3)) * (1 + Math.exp(4)) * 2 * (1 + Math.E)));
    check(Losses.huber(ONES, 2), 2 + 8 + 0.5);
    check(Losses.squaredHinge(LABELS), 25 + 1 + 4);
    check(Losses.smoothedHinge(LABELS, 2), 4 + 0.25 + 1);
    check(Losses.quantileHuber(ONES, 0.9, 2), 0.1 * 1 + 0.9 * (4 + 0.25));
    check(Losses.logCosh(ONES), Math.log(Math.cosh(2) * Math.cosh(5) * Math.cosh(1)));
    check(Losses.logSumExp(2), 2 * Math.log(Math.exp(3) + Math.exp(-4) + 1 + Math.E));
    check(Losses.linear(LABELS), -2);
    check(Losses.quadraticForm(Matrix.identity(4)), 13);
  }

  @Test
  void badParametersAreRefusedByName() {
    assertThatThrownBy(() -> Penalties.l1(-1)).hasMessage("'weight' must be at least 0, not -1.0");
    assertThatThrownBy(() -> Losses.logistic(new double[] {0})).hasMessageContaining("'label'");
    assertThatThrownBy(() -> Penalties.sortedL1(new double[] {1, 2}))
        .hasMessageContaining("descending");
    assertThatThrownBy(() -> Penalties.nuclear(1, 3).forLength(4)).hasMessageContaining("3 rows");
    assertThatThrownBy(
            () -> Losses.quadraticForm(Matrix.ofRows(new double[] {1, 2}, new double[] {2, 1})))
        .hasMessageContaining("not convex");
  }

  /** X is in the set at this limit, and not at a slightly smaller one. */
  private static void edge(DoubleFunction<ProxFunction> set, double limit) {
    check(set.apply(limit), 0);
    check(set.apply(limit - 1e-6), Double.POSITIVE_INFINITY);
  }

  private static void check(ProxFunction function, double expected) {
    SeparableSum sum = SeparableSum.of(function, X.length);
    double value = 0;
    for (int k = 0; k < sum.pieces().size(); k++) {
      double[] part = Arrays.copyOfRange(X, sum.start(k), sum.end(k));
      value +=
          sum.pieces().get(k) instanceof ScalarFunction scalar
              ? Arrays.stream(part).map(scalar::value).sum()
              : ((VectorFunction) sum.pieces().get(k)).value(part);
    }
    assertThat(value).isCloseTo(expected, within(1e-12));
  }

  private static void check(Loss loss, double expected) {
    double value =
        loss instanceof LossSum sum
            ? IntStream.range(0, X.length).mapToDouble(i -> sum.rows().get(i).value(X[i])).sum()
            : ((VectorLoss) loss).value(X);
    assertThat(value).isCloseTo(expected, within(1e-12));
  }
}
