package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.Alone;
import io.smartcd.core.LargePlanted;
import io.smartcd.core.LargePlanted.Penalty;
import io.smartcd.core.LargePlanted.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestartedSmartCdTest {
  @Test
  void itReachesThePlantedOptimumOfEveryForm() {
    Alone.reachesEach(RestartedSmartCd.NAME, shape -> true, 205);
  }

  @ParameterizedTest
  @CsvSource({
    "SQUARED, BOX, 20, 900, true",
    "LOGISTIC, L1, 200, 300, false",
    "EQUALITIES, BOX, 8, 400, false"
  })
  void itSolvesTheSpecialistsProblemsToo(
      Rows kind, Penalty penalty, int rows, int columns, boolean summed) {
    Alone.reaches(
        RestartedSmartCd.NAME,
        seed -> LargePlanted.of(kind, penalty, rows, columns, 0.5, summed, seed));
  }
}
