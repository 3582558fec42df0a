package io.smartcd.api.internal.concurrent;

/** Lets an interrupted thread save and clean up. */
public final class Interrupts {
  private Interrupts() {}

  /** Runs work that an interrupt would break, and then restores the interrupt. */
  public static void deferredFor(Runnable work) {
    boolean interrupted = Thread.interrupted();
    try {
      work.run();
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
