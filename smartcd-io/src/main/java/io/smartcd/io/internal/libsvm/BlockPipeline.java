package io.smartcd.io.internal.libsvm;

import io.smartcd.api.internal.concurrent.Workers;
import io.smartcd.io.internal.text.LineBlocks;
import io.smartcd.io.internal.text.LineBlocks.Block;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses blocks of lines on several threads and joins the results in order, until one is declined.
 *
 * @param <T> what a block is parsed into
 */
final class BlockPipeline<T> {
  // Small files start no thread. Nor does a cold parser gain from one: until the JIT has finished
  // with it, threads contend for its profile counters.
  private static final int BLOCKS_BEFORE_THREADS = 32;
  // Only one thread at a time can draw from the stream, which is a tenth of the work or more.
  private static final int MOST_THREADS = 12;
  // This bounds the text that piles up behind a thread that has lost its core.
  private static final int MOST_PENDING = 64;

  /** One thread's parser, which returns null to decline a block and is then not used again. */
  interface Parser<T> {
    @Nullable T parse(Block block);
  }

  private static final class Task<T> {
    final Block block;
    @Nullable T result;

    Task(Block block) {
      this.block = block;
    }
  }

  private final LineBlocks blocks;
  private final Supplier<Parser<T>> parsers;
  private final Predicate<T> joiner;
  private final Deque<Task<T>> pending = new ArrayDeque<>();
  private boolean finished;
  private boolean paused;

  /** Takes a joiner that gets one result at a time, and returns false to decline it. */
  BlockPipeline(InputStream text, Supplier<Parser<T>> parsers, Predicate<T> joiner) {
    blocks = new LineBlocks(text);
    this.parsers = parsers;
    this.joiner = joiner;
  }

  /** Returns the text from the first block that was not joined, with any failure to read it. */
  InputStream run(int threads) {
    work(threads == 1 ? Long.MAX_VALUE : BLOCKS_BEFORE_THREADS);
    int workers = Math.min(threads, MOST_THREADS);
    while (resume()) {
      Workers.forEach(workers, workers, worker -> work(Long.MAX_VALUE));
    }
    return blocks.rest(pending.stream().map(task -> task.block).toList());
  }

  private void work(long mostBlocks) {
    Parser<T> parser = parsers.get();
    for (long done = 0; done < mostBlocks; done++) {
      Task<T> task = take();
      if (task == null) {
        return;
      }
      T result = null;
      try {
        result = task.block.whole() ? parser.parse(task.block) : null;
      } finally {
        complete(task, result);
      }
    }
  }

  private synchronized boolean resume() {
    paused = false;
    return !finished;
  }

  private synchronized @Nullable Task<T> take() {
    paused |= pending.size() >= MOST_PENDING;
    if (finished || paused) {
      return null;
    }
    finished = true;
    try {
      Block block = blocks.next();
      if (block == null) {
        return null;
      }
      Task<T> task = new Task<>(block);
      pending.add(task);
      finished = false;
      return task;
    } catch (IOException e) {
      return null; // The rest of the text repeats it, after any error in an earlier line.
    }
  }

  private synchronized void complete(Task<T> task, @Nullable T result) {
    task.result = result;
    finished |= result == null;
    for (Task<T> first = pending.peek(); first != null; first = pending.peek()) {
      T ready = first.result;
      first.result = null;
      if (ready == null) {
        return;
      }
      if (!joiner.test(ready)) {
        finished = true;
        return;
      }
      blocks.recycle(pending.remove().block);
    }
  }
}
