package io.smartcd.problems;

/**
 * The options that every {@link Trainer} has.
 *
 * @param <B> the builder itself
 */
public abstract class TrainerBuilder<B extends TrainerBuilder<B>> {
  boolean intercept = true;
  boolean standardize;

  TrainerBuilder() {}

  /** Sets whether there is an intercept, which is never penalised; there is by default. */
  public B intercept(boolean value) {
    intercept = value;
    return self();
  }

  /** Sets whether to fit on features of mean 0 and variance 1. The model takes raw features. */
  public B standardize(boolean value) {
    standardize = value;
    return self();
  }

  abstract B self();
}
