package io.smartcd.spark.internal.data;

import io.smartcd.api.InvalidInputException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Bad input that a task met. It travels as a result, because Spark would retry an exception and
 * then bury its message.
 */
public final class Fault implements Serializable {
  private static final long serialVersionUID = 1;

  private final long position;
  private final String message;

  /** Takes where it stands in the input, so that the first of several can be reported. */
  public Fault(long position, String message) {
    this.position = position;
    this.message = message;
  }

  /** Returns the earlier of two, either of which may be absent. */
  public static @Nullable Fault first(@Nullable Fault a, @Nullable Fault b) {
    return a == null || (b != null && b.position < a.position) ? b : a;
  }

  /** Throws it, if there is one. */
  public static void throwIfAny(@Nullable Fault fault) {
    if (fault != null) {
      throw new InvalidInputException(fault.message);
    }
  }
}
