package io.smartcd.spark.internal;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.PluginException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;

/** Runs Spark jobs that an interrupt cancels. */
public final class Jobs {
  private Jobs() {}

  /**
   * Returns the work's result, or none if the thread was interrupted, which it then still is. A
   * context that was stopped meanwhile counts as an interrupt too.
   */
  public static <T> Optional<T> unlessInterrupted(SparkContext spark, Supplier<T> work) {
    if (Thread.currentThread().isInterrupted()) {
      return Optional.empty();
    }
    String tag = "smartcd-" + UUID.randomUUID();
    spark.addJobTag(tag);
    try {
      return Optional.of(work.get());
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      if (!(e instanceof InterruptedException || Thread.interrupted() || spark.isStopped())) {
        throw unwrapped(e);
      }
      if (!spark.isStopped()) {
        spark.cancelJobsWithTag(tag);
      }
      Thread.currentThread().interrupt();
      return Optional.empty();
    } finally {
      spark.removeJobTag(tag);
    }
  }

  /** Returns the work's result, or fails as the task at fault did. */
  public static <T> T run(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      throw unwrapped(e);
    }
  }

  /** Finds our own failure inside Spark's, whose message is a stack trace. */
  private static RuntimeException unwrapped(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidInputException || cause instanceof PluginException) {
        return (RuntimeException) cause;
      }
    }
    if (failure instanceof RuntimeException unchecked) {
      return unchecked;
    }
    String message = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    return new UncheckedIOException("Spark failed: " + message, new IOException(failure));
  }
}
