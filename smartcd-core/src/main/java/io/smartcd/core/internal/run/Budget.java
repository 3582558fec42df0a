package io.smartcd.core.internal.run;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.LossRows;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The limits of a solve on time and epochs, its interrupt, and what it has spent. */
final class Budget {
  // The clock and the interrupt flag are read about once in this many nonzeros: a few milliseconds.
  private static final long NONZEROS_A_BATCH = 2_000_000;
  private static final int LARGEST_BATCH = 4096;

  private final long startNanos;
  private final long nanoLimit;
  private final long updateLimit;
  private final int blocks;
  private final int batch;
  private long updates;
  private long certifyingNanos;
  private @Nullable Status limit;

  Budget(CompiledProblem problem, SolveOptions options, long startNanos) {
    this.startNanos = startNanos;
    blocks = problem.blocks();
    nanoLimit = TimeUnit.NANOSECONDS.convert(options.timeLimit());
    updateLimit = (long) ((double) options.maxEpochs() * blocks);
    long perBlock = 1 + problem.entries() / blocks + hiddenCost(problem);
    batch = (int) Math.max(1, Math.min(LARGEST_BATCH, NONZEROS_A_BATCH / perBlock));
  }

  /** Checks the limits, and returns the first that was ever reached. */
  @Nullable Status limit() {
    if (limit == null) {
      if (Thread.currentThread().isInterrupted()) {
        limit = Status.INTERRUPTED;
      } else if (updates >= updateLimit) {
        limit = Status.EPOCH_LIMIT;
      } else if (System.nanoTime() - startNanos >= nanoLimit) {
        limit = Status.TIME_LIMIT;
      }
    }
    return limit;
  }

  /** Returns whether the time has run out or the thread is interrupted. */
  boolean isOutOfTime() {
    return Thread.currentThread().isInterrupted() || timeLeft().isZero();
  }

  /** Counts the time since a reading of the clock as spent on certificates. */
  void certified(long sinceNanos) {
    certifyingNanos += System.nanoTime() - sinceNanos;
  }

  Duration certifyingTime() {
    return Duration.ofNanos(certifyingNanos);
  }

  /** Returns the most block updates between two checks of the limits. */
  int batch() {
    return batch;
  }

  /** Counts as many of these block updates as the limit allows, and returns how many. */
  long spend(long wanted) {
    long allowed = Math.min(wanted, updateLimit - updates);
    updates += allowed;
    return allowed;
  }

  long epochsLeft() {
    return (updateLimit - updates) / blocks;
  }

  double epochs() {
    return (double) updates / blocks;
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  Duration timeLeft() {
    return Duration.ofNanos(Math.max(0, nanoLimit - (System.nanoTime() - startNanos)));
  }

  /** A step may cost more than its column: a whole group of rows, or a user's function. */
  private static long hiddenCost(CompiledProblem problem) {
    long cost = problem.functions().isEmpty() ? 0 : problem.variables();
    for (LossRows loss : problem.losses()) {
      cost += loss.size() - loss.scalars().length;
    }
    for (CoupledRows term : problem.coupled()) {
      cost += term.h().groups().stream().mapToInt(group -> group.in().length).max().orElse(0);
    }
    return cost;
  }
}
