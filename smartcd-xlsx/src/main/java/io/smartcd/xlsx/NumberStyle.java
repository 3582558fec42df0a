package io.smartcd.xlsx;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a cell's format says that its number is. A date is stored as a count of days. */
enum NumberStyle {
  NUMBER,
  DATE,
  TIME,
  DATE_TIME;

  // From March 1900 on. Excel counts a 29 February 1900, so the days before it are off by one.
  private static final LocalDateTime EPOCH_1900 = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final LocalDateTime EPOCH_1904 = LocalDateTime.of(1904, 1, 1, 0, 0);
  private static final int FALSE_LEAP_DAY = 60;
  private static final int YEAR_10000 = 2_958_466;
  private static final double MILLIS_A_DAY = 86_400_000;

  /** Classifies a format by its code, or by its number if it is one of a locale's own. */
  static NumberStyle of(int id, @Nullable String code) {
    if (code != null) {
      return ofCode(code.toLowerCase(Locale.ROOT));
    }
    // The built-in formats of East Asian and Thai locales.
    if (within(id, 32, 33) || within(id, 75, 76) || id == 78 || id == 80) {
      return TIME;
    }
    return within(id, 27, 36) || within(id, 50, 58) || within(id, 71, 74) || id == 77 || id == 81
        ? DATE
        : NUMBER;
  }

  /** Returns the ISO text of a date or a time, or null if the value is to stay a number. */
  @Nullable String iso(double days, boolean from1904) {
    if (this == NUMBER || !(Math.abs(days) < YEAR_10000)) {
      return null;
    }
    long millis = Math.round(days * MILLIS_A_DAY);
    LocalDateTime time = (from1904 ? EPOCH_1904 : EPOCH_1900).plus(millis, ChronoUnit.MILLIS);
    if (this == TIME && days >= 0 && days < 1) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    if (!from1904 && days >= 1 && days < FALSE_LEAP_DAY) {
      time = time.plusDays(1);
    }
    boolean wholeDay = this == DATE && time.toLocalTime().toNanoOfDay() == 0;
    return (wholeDay ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME)
        .format(time);
  }

  private static NumberStyle ofCode(String code) {
    String unquoted = code.replaceAll("\"[^\"]*\"|[\\\\_*].", "");
    // An elapsed time such as [h]:mm is a length, and stays a number of days.
    if (unquoted.matches("(?s).*\\[(h+|m+|s+)].*")) {
      return NUMBER;
    }
    String letters = unquoted.replaceAll("\\[[^\\]]*]|general|am/pm|a/p", "");
    // Digit placeholders, other than a second's decimals, make letters a unit, as in 0.0 m.
    if (hasAny(letters.replaceAll("s[.,]0+", "s"), "0#?")) {
      return NUMBER;
    }
    boolean timed = hasAny(letters, "hs");
    if (hasAny(letters, timed ? "yd" : "ydm")) {
      return timed ? DATE_TIME : DATE;
    }
    return timed ? TIME : NUMBER;
  }

  private static boolean hasAny(String text, String letters) {
    return text.chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
  }

  private static boolean within(int id, int first, int last) {
    return id >= first && id <= last;
  }
}
