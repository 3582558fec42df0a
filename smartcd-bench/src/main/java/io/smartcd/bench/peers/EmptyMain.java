package io.smartcd.bench.peers;

/** A program that does nothing, whose time is that of starting a JVM. */
public final class EmptyMain {
  private EmptyMain() {}

  /** Returns at once. */
  public static void main(String[] arguments) {}
}
