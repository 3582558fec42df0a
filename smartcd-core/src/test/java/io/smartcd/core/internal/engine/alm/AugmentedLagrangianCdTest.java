package io.smartcd.core.internal.engine.alm;

import io.smartcd.core.Alone;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.LargePlanted.Penalty;
import io.smartcd.core.LargePlanted.Rows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AugmentedLagrangianCdTest {
  @ParameterizedTest
  @CsvSource({
    "20, 4000, 0.3, true",
    "140, 900, 1, true",
    "140, 900, 1, false",
    "300, 600, 0.01, false"
  })
  void itReachesAPlantedOptimum(int rows, int columns, double fill, boolean summed) {
    Alone.reaches(
        AugmentedLagrangianCd.NAME,
        seed -> LargePlanted.of(Rows.SQUARED, Penalty.BOX, rows, columns, fill, summed, seed));
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, L1, 90, most in boxes",
    "SQUARED, BOX, 12, 1.5 variables a row",
    "WEIGHTED, BOX, 90, one curvature"
  })
  void itSaysWhyItDeclines(Rows kind, Penalty penalty, int columns, String reason) {
    Alone.refuses(
        AugmentedLagrangianCd.NAME,
        LargePlanted.of(kind, penalty, 10, columns, 1, false, 1).problem(),
        reason);
  }
}
