package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeparationTest {
  private static final double[][] LINE = {{1}, {2}, {3}, {4}, {5}, {6}};

  @Test
  void onlyAFitWithNoMinimiserIsWarnedOf() {
    assertThat(warnings(unpenalised(), LINE, 0, 0, 0, 1, 1, 1))
        .singleElement()
        .asString()
        .startsWith("the two classes are separable");
    assertThat(warnings(unpenalised(), LINE, 0, 0, 1, 0, 1, 1)).isEmpty();
    assertThat(warnings(Logistic.builder(), LINE, 0, 0, 0, 1, 1, 1)).isEmpty();
    assertThat(warnings(unpenalised().sumTo(1), LINE, 0, 0, 0, 1, 1, 1)).isEmpty();
  }

  @Test
  void aClassBetweenTwoOthersIsNotSeparableFromTheRest() {
    assertThat(warnings(unpenalised(), LINE, 0, 0, 1, 1, 2, 2))
        .extracting(warning -> warning.substring(0, 9))
        .containsExactly("class '0'", "class '2'");
  }

  @Test
  void anIndicatorThatOnlyOneClassHasSeparatesPartly() {
    double[][] rows = {{1, 1}, {2, 0}, {3, 0}, {4, 0}, {5, 0}, {6, 0}};
    assertThat(warnings(unpenalised(), rows, 0, 0, 1, 0, 1, 1))
        .singleElement()
        .asString()
        .contains("partly separable by feature 2");
    assertThat(warnings(unpenalised().nonnegative(true), rows, 0, 0, 1, 0, 1, 1)).isEmpty();
  }

  private static Logistic.Builder unpenalised() {
    return Logistic.builder().alpha(0);
  }

  private static List<String> warnings(Logistic.Builder trainer, double[][] rows, double... y) {
    Dataset data = Dataset.of(Matrix.ofRows(rows), Targets.of(y));
    return trainer
        .build()
        .fit(data, SolveOptions.builder().maxEpochs(2000).build())
        .model()
        .warnings();
  }
}
