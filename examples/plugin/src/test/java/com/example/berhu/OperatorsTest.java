package com.example.berhu;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.testkit.Example;
import io.smartcd.testkit.OperatorContract;
import java.util.List;
import java.util.Map;

class OperatorsTest extends OperatorContract {
  @Override
  protected List<Example<ProxFunction>> examples() {
    return List.of(
        Example.operator("berhu", Map.of("weight", 0.5, "threshold", 2), 4),
        Example.operator("berhu", Map.of("weight", new double[] {0, 1, 10}), 3),
        Example.operator("excess-norm", Map.of("weight", 0.8), 5));
  }
}
