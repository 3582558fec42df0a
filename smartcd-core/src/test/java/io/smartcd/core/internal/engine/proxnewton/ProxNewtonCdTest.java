package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.core.Alone;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.LargePlanted.Penalty;
import io.smartcd.core.LargePlanted.Rows;
import io.smartcd.core.Planted;
import io.smartcd.core.Planted.Coupled;
import io.smartcd.core.Planted.Separable;
import io.smartcd.core.Planted.Shape;
import io.smartcd.core.Planted.Smooth;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxNewtonCdTest {
  @ParameterizedTest
  @CsvSource({
    "SQUARED, BOX, 3000, 500, 0.004, true",
    "SQUARED, BOX, 140, 900, 1, true",
    "SQUARED, L1, 300, 2000, 0.03, false",
    "SQUARED, L1, 1500, 60, 1, true",
    "SQUARED, ELASTIC_NET, 50, 400, 1, false",
    "WEIGHTED, ELASTIC_NET, 400, 300, 0.05, true",
    "WEIGHTED, BOX, 400, 100, 1, false",
    "LOGISTIC, ELASTIC_NET, 600, 300, 0.03, false",
    "LOGISTIC, BOX, 900, 30, 1, true"
  })
  void itReachesAPlantedOptimum(
      Rows kind, Penalty penalty, int rows, int columns, double fill, boolean summed) {
    Alone.reaches(
        ProxNewtonCd.NAME,
        seed -> LargePlanted.of(kind, penalty, rows, columns, fill, summed, seed));
  }

  @ParameterizedTest
  @CsvSource({
    "QUADRATIC, L1, NONE, not a single loss",
    "VECTOR_LOSS, L1, NONE, not one scalar loss",
    "SQUARED, GROUPS, NONE, not single variables",
    "SQUARED, L1, EQUALITIES, several rows"
  })
  void itSaysWhyItDeclines(Smooth f, Separable g, Coupled h, String reason) {
    Alone.refuses(ProxNewtonCd.NAME, new Planted(new Shape(f, g, h, true), 1).problem(), reason);
  }
}
