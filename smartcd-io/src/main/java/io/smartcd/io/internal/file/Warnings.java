package io.smartcd.io.internal.file;

/** Where warnings go when the caller takes none. */
public final class Warnings {
  private Warnings() {}

  /** Logs one. */
  public static void log(String message) {
    System.getLogger("io.smartcd.io").log(System.Logger.Level.WARNING, message);
  }
}
