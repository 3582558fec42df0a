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

  /**
   * Sets whether to fit on features of variance 1, which are centred only if there is an intercept.
   * The model takes raw features.
   */
  public B standardize(boolean value) {
    standardize = value;
    return self();
  }

  abstract B self();
}
