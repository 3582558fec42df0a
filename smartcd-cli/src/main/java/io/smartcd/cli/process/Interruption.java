package io.smartcd.cli.process;

import java.util.concurrent.CountDownLatch;

/**
 * Turns Ctrl-C, or any request to terminate, into an interrupt of the solve. The process then ends
 * as it would at a limit, with its files saved and its own exit code. Before a solve has begun
 * there is nothing to save, and the process ends at once.
 */
public final class Interruption {
  private final Thread solver = Thread.currentThread();
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean solving;
  private volatile int code = ExitCode.FAILURE;

  /** Returns whether the process has been asked to end. */
  static boolean isUnderWay() {
    try {
      // The JVM tells of its shutdown only by refusing to change the hooks.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  /** Takes over the process's shutdown. */
  public void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "smartcd-interruption"));
  }

  /** Notes that a solve has begun, so that there will be a point to save. */
  public void noteSolving() {
    solving = true;
  }

  public void end(int exitCode) {
    code = exitCode;
    ended.countDown();
  }

  private void stop() {
    if (solving && ended.getCount() > 0) {
      solver.interrupt();
      try {
        ended.await();
        // A shutdown that a signal began has no other way to set the code.
        Runtime.getRuntime().halt(code);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
