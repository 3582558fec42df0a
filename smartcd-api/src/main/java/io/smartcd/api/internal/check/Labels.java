package io.smartcd.api.internal.check;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Targets;
import java.math.BigDecimal;
import java.util.List;

/** Finds a label that a user typed among those of a data set. */
public final class Labels {
  private static final double LARGEST_PLAIN_INTEGER = 1e15;

  private Labels() {}

  public static String of(double number) {
    boolean whole = number == Math.rint(number) && Math.abs(number) < LARGEST_PLAIN_INTEGER;
    return whole ? Long.toString((long) number) : Double.toString(number);
  }

  /** Returns a label's position, however its number is spelt. */
  public static int position(List<String> labels, String label) {
    int position =
        labels.contains(label) ? labels.indexOf(label) : labels.indexOf(canonical(label));
    if (position < 0) {
      throw new InvalidInputException(Spelling.unknown("label", label, labels));
    }
    return position;
  }

  /** Returns a number as {@link Targets#label} spells it, or "" for any other text. */
  public static String canonical(String label) {
    try {
      return of(new BigDecimal(label).doubleValue());
    } catch (NumberFormatException e) {
      return "";
    }
  }
}
