package io.smartcd.problems.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Status;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Small random problems against independent answers. {@code -Dsweep=N} tries N of each kind. */
@Timeout(3600)
class RandomProblemsTest {
  private static final int COUNT = Integer.getInteger("sweep", 20);
  private static final List<Disguise> ORDINARY =
      List.of(
          new Disguise(true, 1, 1, 0),
          new Disguise(false, 1e-9, 1, 0),
          new Disguise(true, 1e9, 1, 0),
          new Disguise(false, 1, 1e-9, 0),
          new Disguise(true, 1e3, 1e9, 0),
          new Disguise(true, 1, 1, 65_536),
          new Disguise(false, 1, 1, 0x1p30));
  // Squares of these underflow or overflow, and squares of squares of the last two.
  private static final List<Disguise> EXTREME =
      List.of(
          new Disguise(false, 1, 0x1p-600, 0),
          new Disguise(true, 1, 0x1p600, 0),
          new Disguise(false, 0x1p-300, 0x1p-300, 0),
          new Disguise(true, 0x1p300, 0x1p300, 0));

  @ParameterizedTest
  @EnumSource
  void nearlyAllAreSettledAndNoClaimIsFalse(Kind kind) {
    Tally tally = new Tally(kind, 100_000);
    for (int seed = 0; seed < COUNT; seed++) {
      tally.add(seed, Disguise.NONE);
    }
    report("plain", tally);
    assertThat(tally.faults).isEmpty();
    assertThat(tally.unsettled).hasSizeLessThanOrEqualTo(1 + COUNT / 100);
    assertThat(tally.untested).isLessThanOrEqualTo(1 + COUNT / 100);
    if (kind == Kind.LP || kind == Kind.QP || kind == Kind.CUSTOM) {
      assertThat(tally.statuses).containsKeys(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    }
  }

  /** Each answer is taken back to the first order and units, and must be optimal there. */
  @ParameterizedTest
  @EnumSource
  void permutingTranslatingAndRescalingGiveAnEquivalentAnswer(Kind kind) {
    Tally tally = new Tally(kind, 100_000);
    for (int seed = 0; seed < COUNT; seed++) {
      tally.add(seed, ORDINARY.get(seed % ORDINARY.size()));
    }
    report("disguised", tally);
    assertThat(tally.faults).isEmpty();
    assertThat(tally.unsettled).hasSizeLessThanOrEqualTo(1 + COUNT / 100);
  }

  @ParameterizedTest
  @EnumSource
  void unitsAtTheEndsOfTheRangeMayStopASolveButNeverMisleadIt(Kind kind) {
    Tally tally = new Tally(kind, 2_000);
    int refused = 0;
    for (int seed = 0; seed < COUNT / 2; seed++) {
      try {
        tally.add(seed, EXTREME.get(seed % EXTREME.size()));
      } catch (InvalidInputException e) {
        // The penalty's weight in these units is not a double.
        refused++;
      }
    }
    report("extreme, " + refused + " refused", tally);
    assertThat(tally.faults).isEmpty();
    assertThat(tally.statuses).isNotEmpty();
  }

  private static void report(String part, Tally tally) {
    if (System.getProperty("sweep") != null) {
      System.out.println(tally + " (" + part + ")");
    }
  }
}
