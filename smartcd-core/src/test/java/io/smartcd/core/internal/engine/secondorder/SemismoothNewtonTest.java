package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.core.Alone;
import io.smartcd.core.Planted;
import io.smartcd.core.Planted.Coupled;
import io.smartcd.core.Planted.Separable;
import io.smartcd.core.Planted.Shape;
import io.smartcd.core.Planted.Smooth;
import org.junit.jupiter.api.Test;

class SemismoothNewtonTest {
  @Test
  void itReachesThePlantedOptimumOfEveryFormWithSecondDerivatives() {
    Alone.reachesEach(
        SemismoothNewton.NAME,
        shape -> shape.f() != Smooth.OWN_GRADIENT && shape.f() != Smooth.VECTOR_LOSS,
        135);
  }

  @Test
  void itDeclinesAVectorLoss() {
    Alone.refuses(
        SemismoothNewton.NAME,
        new Planted(new Shape(Smooth.VECTOR_LOSS, Separable.L1, Coupled.NONE, true), 1).problem(),
        "no second derivatives");
  }
}
