package io.smartcd.problems;

import io.smartcd.api.Model;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.TimeSeries;
import io.smartcd.problems.internal.model.Listing;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An answer that is just the variables and the multipliers of the coupled terms. */
public final class Solution implements Model {
  private static final int SHOWN = 8;

  private final double[] x;
  private final double[] y;
  // The series that x is a fit of, if any.
  private final @Nullable TimeSeries series;

  Solution(double[] x, double[] y, @Nullable TimeSeries series) {
    this.series = series;
    this.x = x.clone();
    this.y = y.clone();
  }

  /** Copies the variables and the multipliers. */
  public static Solution of(double[] x, double[] y) {
    return new Solution(x, y, null);
  }

  /** Returns the variables. */
  public double[] x() {
    return x.clone();
  }

  /** Returns the multipliers. */
  public double[] y() {
    return y.clone();
  }

  @Override
  public Document toDocument() {
    return Document.builder().put("x", x).put("y", y).build();
  }

  @Override
  public Optional<Document> toTable() {
    return Optional.of(
        Document.builder().put("name", Listing.numbered(x.length)).put("value", x).build());
  }

  @Override
  public Optional<Document> toSeries() {
    return Optional.ofNullable(series)
        .map(
            data ->
                Document.builder()
                    .put("time", data.times())
                    .put("data", data.values())
                    .put("fit", x)
                    .build());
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
