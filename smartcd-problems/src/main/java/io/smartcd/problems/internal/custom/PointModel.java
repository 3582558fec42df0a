package io.smartcd.problems.internal.custom;

import io.smartcd.api.Model;
import io.smartcd.api.data.Document;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** An answer that is just the variables and the multipliers. */
final class PointModel implements Model {
  private static final int SHOWN = 8;

  private final double[] x;
  private final double[] y;

  PointModel(double[] x, double[] y) {
    this.x = x;
    this.y = y;
  }

  @Override
  public Document toDocument() {
    return Document.builder().put("x", x).put("y", y).build();
  }

  @Override
  public String summary() {
    return Arrays.stream(x)
        .limit(SHOWN)
        .mapToObj(entry -> String.format(Locale.ROOT, "%.4g", entry))
        .collect(
            Collectors.joining(
                ", ", "x = ", x.length > SHOWN ? ", ... (--json has all " + x.length + ")" : ""));
  }
}
