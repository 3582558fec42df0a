package io.smartcd.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of one cell means. */
public final class Cells {
  private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null");
  private static final Pattern INFINITY =
      Pattern.compile("[-+]?inf(inity)?", Pattern.CASE_INSENSITIVE);
  // No letters, a spreadsheet's error, or a decimal that stands apart from any word.
  private static final Pattern VALUE_LIKE =
      Pattern.compile("^\\P{L}++$|^#.*[!?]$|(^|\\s)\\d++[.,]\\d");
  private static final int LONGEST_QUOTE = 40;

  private Cells() {}

  public static boolean isMissing(String cell) {
    return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns a number with a decimal point or comma, or an infinity; NaN if the cell is neither. */
  public static double number(String cell) {
    double number = ShortDecimal.parse(cell);
    return Double.isNaN(number) ? unusualNumber(cell) : number;
  }

  private static double unusualNumber(String cell) {
    for (int k = 0; k < cell.length(); k++) {
      if ((cell.charAt(k) < '0' || cell.charAt(k) > '9') && ".,+-eE".indexOf(cell.charAt(k)) < 0) {
        double sign = cell.startsWith("-") ? -1 : 1;
        return INFINITY.matcher(cell).matches() ? sign * Double.POSITIVE_INFINITY : Double.NaN;
      }
    }
    try {
      return cell.isEmpty() ? Double.NaN : JavaDoubleParser.parseDouble(cell.replace(',', '.'));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  public static boolean isNumber(String cell) {
    return !Double.isNaN(number(cell));
  }

  public static boolean isText(String cell) {
    return !isMissing(cell) && !isNumber(cell);
  }

  /** Returns whether a cell is a number, or looks like a damaged one. */
  public static boolean resemblesValue(String cell) {
    return isNumber(cell) || VALUE_LIKE.matcher(cell).find();
  }

  public static String quoted(String cell) {
    String shown = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell;
    return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
  }
}
