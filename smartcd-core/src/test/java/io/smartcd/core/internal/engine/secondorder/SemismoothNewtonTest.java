package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.core.Alone;
import org.junit.jupiter.api.Test;

class SemismoothNewtonTest {
  @Test
  void itReachesThePlantedOptimumOfEveryForm() {
    Alone.reachesEach(SemismoothNewton.NAME, shape -> true, 205);
  }
}
