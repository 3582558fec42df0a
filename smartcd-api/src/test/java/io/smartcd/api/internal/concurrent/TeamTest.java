package io.smartcd.api.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class TeamTest {
  @Test
  void everyTaskRunsOnceInEveryJob() {
    try (Team team = new Team(3)) {
      int[] runs = new int[17];
      for (int job = 0; job < 2000; job++) {
        team.run(runs.length, k -> runs[k]++);
      }
      assertThat(runs).containsOnly(2000);
    }
  }

  @Test
  void aFailureReachesTheCallerAndItsThreadsEnd() throws InterruptedException {
    Set<Thread> others = ConcurrentHashMap.newKeySet();
    try (Team team = new Team(2)) {
      team.run(1000, k -> others.add(Thread.currentThread()));
      assertThatThrownBy(() -> team.run(8, k -> Objects.checkIndex(k, 7)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
    others.remove(Thread.currentThread());
    for (Thread thread : others) {
      thread.join();
    }
  }
}
