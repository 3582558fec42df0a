package io.smartcd.api.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs independent tasks, such as solves or parsers, on threads that share the caller's interrupt.
 * The work within one solve goes to a {@link Team}.
 */
public final class Workers {
  private Workers() {}

  /**
   * Runs every task, starting them in order. If the caller is interrupted so are the tasks, each of
   * which still runs, and the caller stays interrupted. The first failure is rethrown.
   */
  public static void forEach(int tasks, int threads, IntConsumer task) {
    if (threads <= 1) {
      for (int k = 0; k < tasks; k++) {
        task.accept(k);
      }
      return;
    }
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    List<Thread> workers = new ArrayList<>();
    Runnable work =
        () -> {
          try {
            for (int k = next.getAndIncrement(); k < tasks; k = next.getAndIncrement()) {
              task.accept(k);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(tasks);
            workers.forEach(Thread::interrupt);
          }
        };
    for (int t = 0; t < threads; t++) {
      workers.add(new Thread(work, "smartcd-worker-" + t));
    }
    workers.forEach(Thread::start);
    join(workers);
    rethrow(failure.get());
  }

  /** Throws what a task threw, if it threw anything. */
  static void rethrow(@Nullable Throwable failure) {
    if (failure instanceof RuntimeException e) {
      throw e;
    }
    if (failure instanceof Error e) {
      throw e;
    }
  }

  private static void join(List<Thread> workers) {
    boolean interrupted = false;
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join();
        } catch (InterruptedException e) {
          interrupted = true;
          workers.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
