package io.smartcd.problems;

import io.smartcd.api.data.LinearConstraints;
import io.smartcd.problems.internal.linear.Penalised;
import io.smartcd.problems.internal.option.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The options that {@link Lasso} and {@link Logistic} share. The penalty is alpha (r ‖w‖₁ + (1 − r)
 * ‖w‖² / 2), and constraints apply to the coefficients as the model reports them.
 *
 * @param <B> the builder itself
 */
public abstract class PenaltyBuilder<B extends PenaltyBuilder<B>> extends TrainerBuilder<B> {
  double alpha = 0.01;
  private double l1Ratio = 1;
  private boolean nonnegative;
  private List<Integer> groups = List.of();
  private OptionalDouble sum = OptionalDouble.empty();
  private final List<LinearConstraints> constraints = new ArrayList<>();

  PenaltyBuilder() {}

  /** Sets the weight of the penalty; 0.01 by default. */
  public B alpha(double value) {
    alpha = Options.ALPHA.check(value);
    return self();
  }

  /** Sets r, the share of the l1 part; 1 by default. */
  public B l1Ratio(double value) {
    l1Ratio = Options.L1_RATIO.check(value);
    return self();
  }

  /** Gives each feature a group's number, and replaces ‖w‖₁ by Σ √|G| ‖w_G‖₂ over the groups. */
  public B groups(int... ofFeatures) {
    groups = Arrays.stream(ofFeatures).boxed().toList();
    return self();
  }

  /** Sets whether w ≥ 0. */
  public B nonnegative(boolean value) {
    nonnegative = value;
    return self();
  }

  /** Requires the coefficients to sum to a value. */
  public B sumTo(double value) {
    sum = OptionalDouble.of(Options.SUM_TO.check(value));
    return self();
  }

  /** Adds constraints, whose columns match the features by name, or else by position. */
  public B constraints(LinearConstraints more) {
    constraints.add(more);
    return self();
  }

  Penalised.Options options() {
    return new Penalised.Options(
        l1Ratio, intercept, standardize, nonnegative, groups, sum, List.copyOf(constraints));
  }
}
