package io.smartcd.io.internal.arff;

import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The pattern of a date attribute. A time without a zone is in UTC, on every machine. */
@SuppressWarnings("JavaUtilDate") // ARFF's patterns are those of SimpleDateFormat.
final class DatePattern {
  private static final String DEFAULT = "yyyy-MM-dd'T'HH:mm:ss";
  // Two digits are a year from 1969 on, as in POSIX. The default would move with today's date.
  private static final Instant CENTURY = Instant.parse("1969-01-01T00:00:00Z");

  private final SimpleDateFormat format;
  private final DateTimeFormatter iso;

  private DatePattern(String pattern) {
    format = new SimpleDateFormat(pattern, Locale.US);
    GregorianCalendar calendar = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.US);
    calendar.setGregorianChange(new Date(Long.MIN_VALUE));
    format.setCalendar(calendar);
    format.setLenient(false);
    format.set2DigitYearStart(Date.from(CENTURY));
    boolean timed = pattern.chars().anyMatch(letter -> "HkKhmsSazZX".indexOf(letter) >= 0);
    iso = timed ? DateTimeFormatter.ISO_LOCAL_DATE_TIME : DateTimeFormatter.ISO_LOCAL_DATE;
  }

  /** Reads the pattern, if there is one, after the type of a declaration. */
  static DatePattern parse(ArffLine line) {
    String pattern = line.isAtEnd() || line.isAt('{') ? DEFAULT : line.value("the date's pattern");
    try {
      return new DatePattern(pattern);
    } catch (IllegalArgumentException e) {
      throw line.invalid(ArffLine.shown(pattern) + " is not a pattern of dates: " + e.getMessage());
    }
  }

  String text() {
    return format.toPattern();
  }

  /** Returns a value in ISO form, or null if it does not fit the pattern. */
  @Nullable String toIso(String value) {
    ParsePosition position = new ParsePosition(0);
    Date date = format.parse(value, position);
    return date == null || position.getIndex() < value.length() ? null : toIso(date.getTime());
  }

  String toIso(long epochMillis) {
    return iso.format(Instant.ofEpochMilli(epochMillis).atOffset(ZoneOffset.UTC));
  }
}
