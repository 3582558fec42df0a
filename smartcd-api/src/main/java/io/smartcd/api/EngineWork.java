package io.smartcd.api;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The work that one engine did in a solve, over all its turns. */
public final class EngineWork {
  private final String name;
  private final double epochs;
  private final Duration elapsed;

  private EngineWork(String name, double epochs, Duration elapsed) {
    this.name = name;
    this.epochs = epochs;
    this.elapsed = elapsed;
  }

  /** Returns the work of a named engine. */
  public static EngineWork of(String name, double epochs, Duration elapsed) {
    return new EngineWork(name, epochs, elapsed);
  }

  /** Adds up the work under each name, in the order in which the names first appear. */
  static List<EngineWork> totals(Stream<EngineWork> parts) {
    Map<String, EngineWork> totals = new LinkedHashMap<>();
    parts.forEach(part -> totals.merge(part.name, part, EngineWork::plus));
    return List.copyOf(totals.values());
  }

  /** Returns the engine's name, such as {@code interior-point}. */
  public String name() {
    return name;
  }

  /** Returns its part of {@link Result#epochs}. A Newton step counts as one epoch. */
  public double epochs() {
    return epochs;
  }

  /** Returns its time, with that of the certificates that it asked for. */
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public String toString() {
    return name + "[epochs=" + epochs + ", elapsed=" + elapsed + "]";
  }

  private EngineWork plus(EngineWork more) {
    return new EngineWork(name, epochs + more.epochs, elapsed.plus(more.elapsed));
  }
}
