package io.smartcd.bench.jmh;

import java.io.IOException;
import org.openjdk.jmh.Main;

/** Starts JMH. A modular jar's main class must be its own. */
public final class Jmh {
  private Jmh() {}

  /** Takes JMH's own arguments. */
  public static void main(String[] arguments) throws IOException {
    Main.main(arguments);
  }
}
