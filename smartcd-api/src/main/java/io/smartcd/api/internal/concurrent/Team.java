package io.smartcd.api.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one solve. They start at the first job that is shared out, and end with the solve.
 *
 * <p>Tasks go to whoever is free, the caller included, so a busy machine delays nothing for long.
 * Each task writes its own results, which therefore do not depend on who ran it.
 */
public final class Team implements AutoCloseable {
  // Waking a thread takes about this long, so one that is out of work first waits as long awake.
  private static final long SPIN_NANOS = 100_000;

  // Fewer entries than this are done before another thread would have woken.
  private static final double WORTH_SHARING = 200_000;
  private static final int TASKS_A_THREAD = 8;
  // Ranges start at whole tiles of the dense kernels, so that rounding is that of one thread.
  private static final int TILE = 4;

  /** Work on a range of indices. */
  public interface Range {
    /** Does those in [from, to). */
    void run(int from, int to);
  }

  private static final class Job {
    final IntConsumer task;
    final int tasks;
    final AtomicIntegerArray claimed;
    final AtomicInteger finished = new AtomicInteger();
    volatile @Nullable Throwable failure;

    Job(int tasks, IntConsumer task) {
      this.tasks = tasks;
      this.task = task;
      claimed = new AtomicIntegerArray(tasks);
    }

    /** Each thread starts at the same share of every job, whose data its cache may still hold. */
    void help(int thread, int threads) {
      int first = (int) ((long) tasks * thread / threads);
      for (int step = 0; step < tasks; step++) {
        int k = (first + step) % tasks;
        if (claimed.get(k) == 0 && claimed.compareAndSet(k, 0, 1)) {
          try {
            task.accept(k);
          } catch (RuntimeException | Error e) {
            failure = e;
          }
          finished.incrementAndGet();
        }
      }
    }
  }

  private final int size;
  private final List<Thread> helpers = new ArrayList<>();
  private final AtomicInteger asleep = new AtomicInteger();
  private volatile @Nullable Job job;
  private volatile boolean closed;
  private @Nullable Job unfinished;
  private int running;

  /** Takes the number of threads, of which the caller's is one. */
  public Team(int size) {
    this.size = size;
  }

  /** Returns the number of threads. */
  public int size() {
    return size;
  }

  /** Runs the tasks numbered from 0, and returns when all have ended. Only its owner calls it. */
  public void run(int tasks, IntConsumer task) {
    begin(tasks, task, tasks > 1);
    finish();
  }

  /** Returns the threads that work on about this many matrix entries is worth. */
  public int sizeFor(double entries) {
    return entries < WORTH_SHARING ? 1 : size;
  }

  /** Runs work on ranges that cover [0, count), given about how many entries it touches in all. */
  public void split(int count, double entries, Range work) {
    if (sizeFor(entries) == 1) {
      work.run(0, count);
      return;
    }
    long tiles = ((long) count + TILE - 1) / TILE;
    int tasks = (int) Math.min(tiles, (long) TASKS_A_THREAD * size);
    run(
        tasks,
        k ->
            work.run(
                (int) (tiles * k / tasks) * TILE,
                (int) Math.min(count, tiles * (k + 1) / tasks * TILE)));
  }

  /**
   * Offers tasks to the other threads and returns at once; or if they are not to be shared, runs
   * them.
   */
  public void begin(int tasks, IntConsumer task, boolean shared) {
    if (size == 1 || !shared || closed) {
      for (int k = 0; k < tasks; k++) {
        task.accept(k);
      }
      return;
    }
    unfinished = new Job(tasks, task);
    job = unfinished;
    if (running == 0) {
      start();
    }
    if (asleep.get() > 0) {
      helpers.forEach(LockSupport::unpark);
    }
  }

  /** Takes the tasks that nobody has, and waits for the others. */
  public void finish() {
    Job current = unfinished;
    if (current == null) {
      return;
    }
    unfinished = null;
    current.help(0, running);
    for (long since = System.nanoTime(); current.finished.get() < current.tasks; ) {
      if (System.nanoTime() - since < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(SPIN_NANOS / 4);
      }
    }
    Workers.rethrow(current.failure);
  }

  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private void start() {
    running = Math.min(size, Runtime.getRuntime().availableProcessors());
    for (int thread = 1; thread < running; thread++) {
      int own = thread;
      Thread helper = new Thread(() -> serve(own), "smartcd-team-" + own);
      helper.setDaemon(true);
      helpers.add(helper);
      helper.start();
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each job is one object.
  private void serve(int thread) {
    Job done = null;
    long since = System.nanoTime();
    while (!closed) {
      Job current = job;
      if (current != null && current != done) {
        current.help(thread, running);
        done = current;
        since = System.nanoTime();
      } else if (System.nanoTime() - since < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        asleep.incrementAndGet();
        if (job == done && !closed) {
          LockSupport.park();
        }
        asleep.decrementAndGet();
      }
    }
  }
}
