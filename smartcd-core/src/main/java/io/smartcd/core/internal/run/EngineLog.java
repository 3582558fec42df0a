package io.smartcd.core.internal.run;

import io.smartcd.api.EngineWork;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Charges a solve's epochs and time to the engine whose turn it is. */
final class EngineLog {
  private final Budget budget;
  private final List<EngineWork> turns = new ArrayList<>();
  private @Nullable String current;
  private double epochs;
  private Duration elapsed = Duration.ZERO;

  EngineLog(Budget budget) {
    this.budget = budget;
  }

  @Nullable String current() {
    return current;
  }

  /** Ends any turn, and begins that of the next engine if there is one. */
  void turnTo(@Nullable String next) {
    Duration now = budget.elapsed();
    if (current != null) {
      turns.add(EngineWork.of(current, budget.epochs() - epochs, now.minus(elapsed)));
    }
    current = next;
    epochs = budget.epochs();
    elapsed = now;
  }

  List<EngineWork> turns() {
    return turns;
  }
}
