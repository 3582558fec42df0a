package io.smartcd.api;

import io.smartcd.api.internal.check.Require;
import java.util.Arrays;

/** How a regularisation path is laid out and cross-validated. */
public final class TuneOptions {
  private final int folds;
  private final int length;
  private final double[] values;
  private final boolean extensible;

  private TuneOptions(Builder builder) {
    folds = builder.folds;
    length = builder.length;
    values = builder.values;
    extensible = !builder.lengthGiven && values.length == 0;
  }

  /** Returns five folds, and an {@linkplain #isExtensible extensible} path of 30 values. */
  public static TuneOptions defaults() {
    return builder().build();
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of folds. */
  public int folds() {
    return folds;
  }

  /** Returns how many values to choose when none are given. */
  public int length() {
    return length;
  }

  /** Returns the given values; none if they are to be chosen from the data. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Returns whether the path grows while its best value is at an end, which it does unless its
   * length or its values were set.
   */
  public boolean isExtensible() {
    return extensible;
  }

  /** Sets options. */
  public static final class Builder {
    private int folds = 5;
    private int length = 30;
    private boolean lengthGiven;
    private double[] values = {};

    private Builder() {}

    /** Sets the number of folds. */
    public Builder folds(int count) {
      Require.that(count >= 2, "there must be at least 2 folds, not %s", count);
      folds = count;
      return this;
    }

    /** Sets exactly how many values are chosen from the data. */
    public Builder length(int count) {
      Require.that(count >= 2, "a path needs at least 2 values, not %s", count);
      length = count;
      lengthGiven = true;
      return this;
    }

    /** Gives the values to try, in any order. */
    public Builder values(double... given) {
      Arrays.stream(given).forEach(value -> Require.positive("each value of the path", value));
      values = Arrays.stream(given).distinct().toArray();
      return this;
    }

    /** Returns the options. */
    public TuneOptions build() {
      return new TuneOptions(this);
    }
  }
}
