package io.smartcd.spark.internal.command;

import java.util.concurrent.CountDownLatch;
import org.apache.hadoop.util.ShutdownHookManager;

/**
 * Orders Ctrl-C: the solve ends while the context is alive, then Spark's shutdown hook deletes its
 * files, and only then may the command halt. Spark's is one of Hadoop's hooks, which run in turn by
 * priority.
 */
final class ShutdownHold {
  private final ShutdownHookManager hooks = ShutdownHookManager.get();
  private final CountDownLatch solved = new CountDownLatch(1);
  private final CountDownLatch cleaned = new CountDownLatch(1);
  // A hook is removed by its identity.
  private final Runnable first;
  private final Runnable last;
  private boolean held;

  ShutdownHold() {
    first = () -> await(solved);
    last = cleaned::countDown;
  }

  void begin() {
    hooks.addShutdownHook(last, 0);
    hooks.addShutdownHook(first, Integer.MAX_VALUE);
    held = true;
  }

  /** Lets a shutdown that is under way go on, and waits for it. */
  void end() {
    solved.countDown();
    try {
      hooks.removeShutdownHook(first);
      hooks.removeShutdownHook(last);
    } catch (IllegalStateException shuttingDown) {
      if (held) {
        await(cleaned);
      }
    }
  }

  private static void await(CountDownLatch latch) {
    try {
      latch.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
