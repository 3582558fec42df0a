package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Plugins;
import java.util.List;
import org.junit.jupiter.api.Test;

class BuiltInOperatorsTest extends OperatorContract {
  @Override
  protected List<Example<ProxFunction>> examples() {
    return Plugins.load().operators().all().stream()
        .flatMap(
            p -> BuiltIns.variations(p).map(a -> Example.operator(p.name(), a, BuiltIns.LENGTH)))
        .toList();
  }

  @Test
  void everyProviderLoads() {
    assertThat(Plugins.load().operators().faults()).isEmpty();
    assertThat(Plugins.load().losses().faults()).isEmpty();
  }
}
