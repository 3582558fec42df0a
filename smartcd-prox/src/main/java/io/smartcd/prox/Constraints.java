package io.smartcd.prox;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.prox.internal.set.Equal;
import io.smartcd.prox.internal.set.Interval;

/** Sets, as functions that are 0 inside and infinite outside. Each is usable as g and as h. */
public final class Constraints {
  private Constraints() {}

  /** Returns x_i = value for every entry. */
  public static ScalarFunction equalTo(double value) {
    return new Equal(value);
  }

  /** Returns x = values. */
  public static ProxFunction equalTo(double[] values) {
    return SeparableSum.ofEntries(values.length, i -> new Equal(values[i]));
  }

  /** Returns lower ≤ x_i ≤ upper for every entry; either may be infinite. */
  public static ScalarFunction box(double lower, double upper) {
    return new Interval(lower, upper);
  }
}
