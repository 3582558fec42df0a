package io.smartcd.io.internal.text;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Plain numbers in a field of text, and fields as messages quote them. */
public final class Cells {
  private static final Pattern INFINITY =
      Pattern.compile("[-+]?inf(inity)?", Pattern.CASE_INSENSITIVE);
  private static final int LONGEST_QUOTE = 40;

  private Cells() {}

  /** Returns a number with a decimal point or comma, or an infinity; NaN if the cell is neither. */
  public static double number(String cell) {
    byte[] text = cell.getBytes(StandardCharsets.ISO_8859_1);
    double number = Decimals.parse(text, 0, text.length, cell.indexOf(',') < 0 ? '.' : ',');
    if (Double.isNaN(number)
        && !cell.isEmpty()
        && Character.isLetter(cell.charAt(cell.length() - 1))
        && INFINITY.matcher(cell).matches()) {
      return cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return number;
  }

  public static String quoted(String cell) {
    String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }
}
