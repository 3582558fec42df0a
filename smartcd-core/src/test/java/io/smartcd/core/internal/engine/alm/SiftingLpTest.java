package io.smartcd.core.internal.engine.alm;

import io.smartcd.core.Alone;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.LargePlanted.Penalty;
import io.smartcd.core.LargePlanted.Rows;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiftingLpTest {
  @ParameterizedTest
  @CsvSource({"15, 5000, 1", "8, 400, 0.5", "40, 2000, 0.2"})
  void itReachesAPlantedOptimum(int rows, int columns, double fill) {
    Alone.reaches(
        SiftingLp.NAME,
        seed -> LargePlanted.of(Rows.EQUALITIES, Penalty.BOX, rows, columns, fill, false, seed));
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, BOX, 90, not linear",
    "EQUALITIES, BOX, 30, under 4 variables a row",
    "EQUALITIES, L1, 90, most in boxes"
  })
  void itSaysWhyItDeclines(Rows kind, Penalty penalty, int columns, String reason) {
    Alone.refuses(
        SiftingLp.NAME, LargePlanted.of(kind, penalty, 10, columns, 1, false, 1).problem(), reason);
  }
}
