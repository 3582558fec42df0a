package io.smartcd.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Numbers as people read them, the same in every locale. A Formatter is slow to start. */
public final class Figures {
  private static final MathContext DIGITS = new MathContext(10);

  private Figures() {}

  public static String precise(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e12);
    return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
  }

  static String rough(double value) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? "0" : Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(2));
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).setScale(1, RoundingMode.UNNECESSARY)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  public static double seconds(Duration duration) {
    return TimeUnit.MICROSECONDS.convert(duration) / 1e6;
  }

  public static String time(Duration duration) {
    return BigDecimal.valueOf(seconds(duration)).setScale(2, RoundingMode.HALF_UP) + " s";
  }
}
