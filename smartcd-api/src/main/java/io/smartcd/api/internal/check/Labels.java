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

  /** Returns a label's position, and fails with the nearest if it has none. */
  public static int position(List<String> labels, String label) {
    int position = find(labels, label);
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

  public static boolean isBoolean(String label) {
    return label.equalsIgnoreCase("true") || label.equalsIgnoreCase("false");
  }

  /** Returns a label's position, however its number or its truth is spelt, or −1. */
  public static int find(List<String> labels, String label) {
    int exact = labels.indexOf(label);
    return exact >= 0
        ? exact
        : labels.stream().map(Labels::meaning).toList().indexOf(meaning(label));
  }

  private static String meaning(String label) {
    if (isBoolean(label)) {
      return Boolean.parseBoolean(label) ? "1" : "0";
    }
    String number = canonical(label);
    return number.isEmpty() ? label : number;
  }
}
