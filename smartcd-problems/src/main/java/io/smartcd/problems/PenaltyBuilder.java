package io.smartcd.problems;

import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.internal.check.Require;
import io.smartcd.problems.internal.linear.FitOptions;
import io.smartcd.problems.internal.linear.PenaltyOptions;
import io.smartcd.problems.internal.model.ClassWeights;
import io.smartcd.problems.internal.model.RowOptions;
import io.smartcd.problems.internal.option.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The options that {@link Glm}, {@link Lasso}, {@link Logistic} and {@link Quantile} share. The
 * loss is a mean with row weights s, the penalty is alpha Σ v_j (r |w_j| + (1 − r) w_j² / 2), and
 * constraints apply to the coefficients as the model reports them.
 *
 * @param <B> the builder itself
 */
public abstract class PenaltyBuilder<B extends PenaltyBuilder<B>> extends TrainerBuilder<B> {
  double alpha = 0.01;
  private double l1Ratio = 1;
  private boolean nonnegative;
  private List<Integer> groups = List.of();
  private boolean groupsColumns;
  private List<Double> factors = List.of();
  private double @Nullable [] rowWeights;
  private @Nullable String weightColumn;
  private @Nullable ClassWeights classWeights;
  private @Nullable String offsetColumn;
  private boolean exposure;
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

  /**
   * Gives each feature, or each column of a table, a group's number, and replaces ‖w‖₁ by Σ √|G|
   * ‖w_G‖₂ over the groups.
   */
  public B groups(int... ofFeatures) {
    groups = Arrays.stream(ofFeatures).boxed().toList();
    groupsColumns = false;
    return self();
  }

  /** Makes each column's features a group, such as the levels of a category, across all classes. */
  public B groupColumns() {
    groups = List.of();
    groupsColumns = true;
    return self();
  }

  /**
   * Sets v, one for each column that gives features. They are not rescaled, and 0 frees a column.
   */
  public B penaltyFactors(double... values) {
    factors = Arrays.stream(Require.finite("the penalty factors", values)).boxed().toList();
    for (int j = 0; j < values.length; j++) {
      Require.that(values[j] >= 0, "penalty factor %s is negative", j + 1);
    }
    Require.that(values.length > 0, "no penalty factors are listed");
    return self();
  }

  /** Sets s. A row of weight 0 has no effect on the loss. */
  public B rowWeights(double... weights) {
    rowWeights = Require.finite("the row weights", weights);
    return self();
  }

  /** Takes s from a column, which is then not a feature. */
  public B weightColumn(String name) {
    weightColumn = name;
    return self();
  }

  /** Multiplies s for the rows of these labels. */
  public B classWeights(Map<String, Double> weights) {
    classWeights = ClassWeights.of(weights);
    return self();
  }

  /** Multiplies s so that each class has the same total weight. */
  public B balancedClassWeights() {
    classWeights = ClassWeights.balanced();
    return self();
  }

  /** Adds a column to each row's a_i·w + b, both in the fit and in predictions. */
  public B offsetColumn(String name) {
    offsetColumn = name;
    exposure = false;
    return self();
  }

  /** Takes the logarithm of a positive column as the {@link #offsetColumn}. */
  public B exposureColumn(String name) {
    offsetColumn = name;
    exposure = true;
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

  RowOptions rows() {
    return new RowOptions(rowWeights, weightColumn, classWeights, offsetColumn, exposure, true);
  }

  FitOptions options(@Nullable ProxFunction own) {
    PenaltyOptions penalty =
        new PenaltyOptions(l1Ratio, nonnegative, groups, groupsColumns, factors, own);
    return new FitOptions(intercept, standardize, penalty, sum, List.copyOf(constraints), rows());
  }
}
