package io.smartcd.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The plan of rounds and the arithmetic of the tables, on entries that only claim their times. */
class RoundsTest {
  @Test
  void slowerEntriesHaveFewerRoundsAndTheRestTakeTurnsWithNewSeeds() throws IOException {
    List<String> calls = new ArrayList<>();
    Rounds.Entry[] entries =
        Stream.of(0.1, 2.0, 6.0)
            .<Rounds.Entry>map(
                seconds ->
                    seed -> {
                      calls.add(seconds + "@" + seed);
                      return new Run(seconds, Run.OPTIMAL, List.of());
                    })
            .toArray(Rounds.Entry[]::new);
    assertThat(new Rounds(5, 5).interleave(entries))
        .extracting(runs -> runs.all().size())
        .containsExactly(5, 3, 1);
    assertThat(calls)
        .endsWith("0.1@1", "2.0@1", "0.1@2", "2.0@2", "0.1@3", "2.0@3", "0.1@4", "0.1@5");
  }

  @Test
  void aSideThatDidNotFinishBoundsTheRatio() {
    Ratio censored = Ratio.of(runs(2, Run.OPTIMAL), runs(16, Run.TIME_LIMIT));
    Ratio unsolved = Ratio.of(runs(1, Run.TIME_LIMIT), runs(9, Run.STOPPED));
    assertThat(Ratio.geometricMean(List.of(censored, new Ratio(2, false, false))).text())
        .isEqualTo("> 4");
    assertThat(censored.mayBeALoss()).isFalse();
    assertThat(unsolved.text()).isEqualTo("< 9");
    assertThat(unsolved.mayBeALoss()).isTrue();
  }

  @Test
  void theReferenceIsTheGreatestBoundOrElseTheLeastObjective() {
    Runs peer = new Runs(List.of(new Run(1, Run.STOPPED, Score.of(12))));
    Runs ours =
        new Runs(
            List.of(
                new Run(1, Run.OPTIMAL, new Score(11, 9, 0)),
                new Run(1, Run.OPTIMAL, new Score(11, 10, 0))));
    assertThat(Runs.bestBounds(List.of(peer))).containsExactly(12);
    assertThat(Runs.bestObjectives(List.of(ours, peer))).containsExactly(11);
    assertThat(peer.accuracy(Runs.bestBounds(List.of(ours, peer)))).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void theShiftedMeanIsGeometric() {
    assertThat(LpJob.shiftedMean(DoubleStream.of(0, 8), 1)).isCloseTo(2, within(1e-12));
  }

  private static Runs runs(double seconds, String status) {
    return new Runs(List.of(new Run(seconds, status, List.of())));
  }
}
