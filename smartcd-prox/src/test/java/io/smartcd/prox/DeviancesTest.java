package io.smartcd.prox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The deviances against their textbook formulas, and at the edges of their domains. */
class DeviancesTest {
  private static final double[] Y = {3};

  @Test
  void eachIsItsFormula() {
    double mean = Math.exp(0.4);
    assertThat(row(Losses.poisson(Y)).value(0.4))
        .isCloseTo(3 * Math.log(3 / mean) - 3 + mean, within(1e-14));
    assertThat(row(Losses.gamma(Y)).value(0.4))
        .isCloseTo(Math.log(mean / 3) + 3 / mean - 1, within(1e-14));
    assertThat(row(Losses.tweedie(Y, 1.25)).value(0.4))
        .isCloseTo(
            Math.pow(3, 0.75) / (-0.25 * 0.75)
                + 3 * Math.pow(mean, -0.25) / 0.25
                + Math.pow(mean, 0.75) / 0.75,
            within(1e-13));
    assertThat(Losses.multinomial(1).value(new double[] {0, Math.log(3)}))
        .isCloseTo(Math.log(4.0 / 3), within(1e-15));
  }

  @Test
  void eachKeepsItsDigitsNearItsMinimum() {
    double[] one = {1};
    for (Loss loss : List.of(Losses.poisson(one), Losses.gamma(one), Losses.tweedie(one, 1.5))) {
      assertThat(row(loss).value(1e-12)).isCloseTo(5e-25, withinPercentage(1e-8));
      assertThat(row(loss).conjugate(1e-12)).isCloseTo(5e-25, withinPercentage(1e-8));
    }
  }

  @Test
  void aWeightOfZeroCancelsAnOverflow() {
    ScalarLoss loss = row(Losses.weighted(Losses.poisson(Y), new double[1]));
    assertThat(
            new double[] {
              loss.value(1e4), loss.derivative(1e4), loss.secondDerivative(1e4), loss.curvature()
            })
        .containsOnly(0);
  }

  @Test
  void aTargetOutsideTheDomainIsRefused() {
    assertThatThrownBy(() -> Losses.poisson(new double[] {-1})).hasMessageContaining("at least 0");
    assertThatThrownBy(() -> Losses.gamma(new double[1])).hasMessageContaining("positive");
    assertThatThrownBy(() -> Losses.tweedie(Y, 2)).hasMessageContaining("below 2");
    assertThatThrownBy(() -> Losses.multinomial(2).forLength(2)).hasMessageContaining("2 outputs");
  }

  private static ScalarLoss row(Loss loss) {
    return ((LossSum) loss).rows().get(0);
  }
}
