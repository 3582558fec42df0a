package io.smartcd.core.internal.engine.activeset;

import io.smartcd.core.internal.linear.BlockPenalty;
import io.smartcd.core.internal.linear.DataFit;
import io.smartcd.core.internal.linear.RowFit;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The quadratic model on the working set. It chooses by cost between a Cholesky factor and
 * coordinate descent, and keeps an old Hessian until the steps that this adds would have paid for a
 * new one.
 */
final class WorkingModel {
  // These were chosen on the paths of the benchmarks.
  // A stored Hessian has at most this many rows.
  private static final int MOST_STORED = 4000;
  // A factor pays while the Hessian has up to this many times the entries of its columns.
  private static final double FACTORED_FILL = 60;
  // One that must be made anew for every strength, as under a ridge or groups, pays up to this
  // fill.
  private static final double REFACTORED_FILL = 10;
  private static final double FIXED_COST = 10_000;
  private static final int MOST_FREE_IN_DESCENT = 100;
  // The time of a multiplication in the factor, and of a row's loss, in entries read.
  private static final double FACTOR_COST = 0.3;
  private static final double ROW_COST = 12;
  // Newton's method needs its model solved only to this share of the first gap.
  private static final double FORCING = 0.03;

  private final ModelSet set;
  private final BlockPenalty penalty;
  private final PrimalActiveSet exact;
  private final boolean ridged;
  private @Nullable BlockDescent descent;
  private int[] descentVariables = {};
  private boolean factored;
  private boolean packed;
  private boolean stale = true;
  // The cost of the steps that an old Hessian may have caused.
  private double debt;
  private double gap;

  WorkingModel(ModelSet set) {
    this.set = set;
    penalty = set.penalty;
    exact = new PrimalActiveSet(set);
    ridged = IntStream.range(0, penalty.blocks()).anyMatch(block -> penalty.ridge(block) > 0);
  }

  void noteNewStrength() {
    if (ridged) {
      exact.clear();
    }
  }

  /** Asks for the Hessian at the next centre. */
  void distrust() {
    stale = true;
  }

  /** Notes so many steps that a new Hessian might have spared. */
  void noteExtraSteps(RowFit fit, double steps) {
    int[] features = fit.featuresOf(set.variables);
    int outputs = fit.diagonal.length;
    double passes = fit.features.columns() == null ? 2 * outputs : 2;
    debt +=
        steps * (passes * fit.features.cost(features) + ROW_COST * fit.features.rows() * outputs);
    stale |=
        debt
            >= fit.features.gramCost(features)
                + (factored ? FACTOR_COST * Math.pow(features.length, 3) / 6 : 0);
  }

  void retain(IntPredicate wanted) {
    exact.renumber(set.retain(wanted));
  }

  double multiplier() {
    return factored ? exact.multiplier() : 0;
  }

  /** Returns about the duality gap to which the last model was solved. */
  double gap() {
    return gap;
  }

  /** Returns the passes over the working set that the last model took. */
  double sweeps() {
    return factored || descent == null ? 1 : descent.sweeps();
  }

  /**
   * Returns whether some free feature nearly depends on others, beyond the one output in each whose
   * move a softmax ignores. A tiny gradient then proves nothing.
   */
  boolean hasDependentFeatures(DataFit fit, int ignoredOutputs, int outputs) {
    long inert =
        IntStream.range(0, set.freeCount).filter(at -> fit.norm(set.variables[at]) == 0).count();
    long structural = (set.freeCount - inert) / outputs * ignoredOutputs;
    boolean interceptsAlone =
        IntStream.range(0, set.freeCount).allMatch(at -> penalty.isIntercept(set.variables[at]));
    return !interceptsAlone
        && (factored || descent == null ? exact.dependent().size() : descent.dependent())
            > inert + structural;
  }

  /**
   * Moves x to the model's minimiser, and returns false if the model is too large for this engine.
   */
  boolean minimise(
      DataFit fit,
      double[] centre,
      double[] gradient,
      double[] x,
      double goal,
      BooleanSupplier stopped) {
    if (!choose(fit)) {
      return false;
    }
    boolean curved = fit instanceof RowFit rows && !rows.losses.isQuadratic();
    if (curved && (stale || packed)) {
      ((RowFit) fit).refreshWeights();
      set.forgetHessian();
      exact.clear();
      descent = null;
      debt = 0;
      stale = false;
    }
    if (!packed) {
      set.completeHessian(fit);
    }
    if (factored) {
      exact.minimise(centre, gradient, x, stopped);
      gap = 0;
    } else {
      gap = descent(fit).minimise(centre, gradient, x, goal, curved ? FORCING : 0, stopped);
    }
    return true;
  }

  private BlockDescent descent(DataFit fit) {
    if (descent == null || !Arrays.equals(descentVariables, set.variables)) {
      descentVariables = set.variables;
      descent =
          new BlockDescent(
              set,
              packed && fit instanceof RowFit rows
                  ? new ModelCurvature.Packed(
                      set, rows, Objects.requireNonNull(rows.features.columns()))
                  : new ModelCurvature.Stored(set));
    }
    return descent;
  }

  /** Once a set has outgrown its stored Hessian it does not go back. */
  private boolean choose(DataFit fit) {
    double squares = (double) set.size() * set.size();
    boolean needsFactor = penalty.equality.length > 0 || set.freeCount > MOST_FREE_IN_DESCENT;
    if (fit instanceof RowFit rows && rows.features.columns() != null && !needsFactor) {
      double fill = ridged || !penalty.isElasticNet() ? REFACTORED_FILL : FACTORED_FILL;
      double entries =
          rows.features.cost(rows.featuresOf(set.variables)) + rows.features.rows() + FIXED_COST;
      packed |= set.size() > MOST_STORED || squares > fill * entries;
    }
    factored = penalty.isElasticNet() && !packed;
    return (packed || set.size() <= MOST_STORED) && (factored || !needsFactor);
  }
}
