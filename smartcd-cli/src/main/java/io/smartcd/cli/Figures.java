package io.smartcd.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Numbers as people read them, the same in every locale. */
final class Figures {
  private static final MathContext DIGITS = new MathContext(10);

  private Figures() {}

  static String precise(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12);
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  static String rough(double value) {
    return value == 0 ? "0" : String.format(Locale.ROOT, "%.1e", value);
  }

  static double seconds(Duration duration) {
    return TimeUnit.MICROSECONDS.convert(duration) / 1e6;
  }

  static String time(Duration duration) {
    return String.format(Locale.ROOT, "%.2f s", seconds(duration));
  }
}
