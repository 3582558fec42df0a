package io.smartcd.io;

/** Where warnings go when the caller takes none. */
final class Warnings {
  private Warnings() {}

  static void log(String message) {
    System.getLogger("io.smartcd.io").log(System.Logger.Level.WARNING, message);
  }
}
