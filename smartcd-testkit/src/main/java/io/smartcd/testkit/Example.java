package io.smartcd.testkit;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Plugins;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/**
 * A function to test, on vectors of one length.
 *
 * @param <T> {@link ProxFunction} or {@link Loss}
 */
public final class Example<T> {
  private final String label;
  private final T function;
  private final int length;

  private Example(String label, T function, int length) {
    this.label = label;
    this.function = function;
    this.length = length;
  }

  /** Returns an example of a function that is at hand. */
  public static <T> Example<T> of(String label, T function, int length) {
    return new Example<>(label, function, length);
  }

  /** Returns an operator found by name, which also proves that its provider is registered. */
  public static Example<ProxFunction> operator(String name, Map<String, ?> arguments, int length) {
    return of(label(name, arguments), Plugins.load().operator(name, arguments), length);
  }

  /** Returns a loss found by name, which also proves that its provider is registered. */
  public static Example<Loss> loss(String name, Map<String, ?> arguments, int length) {
    return of(label(name, arguments), Plugins.load().loss(name, arguments), length);
  }

  /** Returns the function. */
  public T function() {
    return function;
  }

  /** Returns the length of its vectors. */
  public int length() {
    return length;
  }

  @Override
  public String toString() {
    return label;
  }

  private static String label(String name, Map<String, ?> arguments) {
    Map<String, String> shown = new TreeMap<>();
    arguments.forEach(
        (key, value) ->
            shown.put(
                key, value instanceof double[] v ? Arrays.toString(v) : String.valueOf(value)));
    return name + " " + shown;
  }
}
