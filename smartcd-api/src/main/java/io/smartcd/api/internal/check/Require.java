package io.smartcd.api.internal.check;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.api.plugin.Provider;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks of what users and plugins supply. */
public final class Require {
  private Require() {}

  /** Fails unless the condition holds; each {@code %s} of the message takes one argument. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  public static void that(boolean condition, String message, @Nullable Object... arguments) {
    if (!condition) {
      throw new InvalidInputException(String.format(Locale.ROOT, message, arguments));
    }
  }

  /** Runs a provider's code, and names the provider if that fails for any cause but bad input. */
  public static <T> T from(Provider provider, Supplier<T> call) {
    try {
      return Objects.requireNonNull(call.get(), "it returned null");
    } catch (InvalidInputException | PluginException e) {
      throw e;
    } catch (RuntimeException | LinkageError | AssertionError e) {
      throw new PluginException(
          "plugin '"
              + provider.name()
              + "' ("
              + Origins.describe(provider.getClass())
              + ") failed: "
              + e,
          e);
    }
  }

  /** Returns the value if it is finite and above zero. */
  public static double positive(String name, double value) {
    that(value > 0 && Double.isFinite(value), "%s must be a positive number, not %s", name, value);
    return value;
  }

  /** Fails unless some finite number lies between the bounds. */
  public static void interval(String name, double lower, double upper) {
    that(
        lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY,
        "%s has the lower bound %s and the upper bound %s, with nothing between",
        name,
        lower,
        upper);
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
