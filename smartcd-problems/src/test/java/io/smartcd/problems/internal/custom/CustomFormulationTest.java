package io.smartcd.problems.internal.custom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Plugins;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class CustomFormulationTest {
  // Inline numbers ask their inputs for nothing but the plugins.
  private static final Inputs INPUTS =
      (Inputs)
          Proxy.newProxyInstance(
              Inputs.class.getClassLoader(),
              new Class<?>[] {Inputs.class},
              (proxy, method, arguments) -> Plugins.load());

  @Test
  void aPlainListIsTheRowOrColumnThatFitsTheVariables() {
    assertThat(coupledMatrix(3, 1, 2, 3).times(new double[] {1, 10, 100})).containsExactly(321);
    assertThat(coupledMatrix(1, 1, 2, 3).times(new double[] {10})).containsExactly(10, 20, 30);
    assertThatThrownBy(() -> coupledMatrix(2, 1, 2, 3)).hasMessageContaining("for 2 variables");
  }

  private static Matrix coupledMatrix(int variables, double... list) {
    Document term = Document.builder().put("type", "l1").put("matrix", list).build();
    Document problem =
        Document.builder().put("variables", variables).put("coupled", List.of(term)).build();
    return new CustomFormulation(problem, INPUTS).problem(0).coupled().get(0).matrix();
  }
}
