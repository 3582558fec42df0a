package io.smartcd.bench.peers;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Warms each entry on the problem itself, and then runs them in turn with a new seed each round.
 *
 * @param most the rounds of a fast entry; one that takes over a fifth of the slow time has three
 * @param slowSeconds an entry that takes this long runs just once, since warming would not matter
 */
record Rounds(int most, double slowSeconds) {
  /** One side of a race. */
  @FunctionalInterface
  interface Entry {
    Run run(int seed) throws IOException;
  }

  static final Rounds ONCE = new Rounds(1, 0);

  private static final int MOST_WARM_RUNS = 50;

  List<Runs> interleave(Entry... entries) throws IOException {
    List<List<Run>> runs = new ArrayList<>();
    int[] rounds = new int[entries.length];
    for (int k = 0; k < entries.length; k++) {
      long start = System.nanoTime();
      Run run = entries[k].run(0);
      if (run.seconds() >= slowSeconds) {
        runs.add(List.of(run));
        continue;
      }
      for (int warm = 1; warm < MOST_WARM_RUNS && Run.secondsSince(start) < fastSeconds(); warm++) {
        run = entries[k].run(most + warm);
      }
      runs.add(new ArrayList<>());
      rounds[k] = run.seconds() < fastSeconds() ? most : Math.min(3, most);
    }
    for (int round = 1; round <= most; round++) {
      for (int k = 0; k < entries.length; k++) {
        if (round <= rounds[k]) {
          runs.get(k).add(entries[k].run(round));
        }
      }
    }
    return runs.stream().map(Runs::new).toList();
  }

  private double fastSeconds() {
    return slowSeconds / 5;
  }
}
