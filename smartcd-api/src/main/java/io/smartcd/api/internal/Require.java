package io.smartcd.api.internal;

import io.smartcd.api.InvalidInputException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Argument checks that throw {@link InvalidInputException}. */
public final class Require {
  private Require() {}

  /** Fails unless the condition holds; each {@code %s} of the message takes one argument. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  public static void that(boolean condition, String message, @Nullable Object... arguments) {
    if (!condition) {
      throw new InvalidInputException(String.format(Locale.ROOT, message, arguments));
    }
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), "%s must be a positive number, not %s", name, value);
    return value;
  }

  /** Returns a copy of the values if all are finite. */
  public static double[] finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new InvalidInputException(
            name + " must be finite, but entry " + i + " is " + values[i]);
      }
    }
    return values.clone();
  }
}
