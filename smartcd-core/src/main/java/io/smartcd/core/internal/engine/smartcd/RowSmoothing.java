package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.core.internal.engine.smartcd.term.SmoothableLoss;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scales the rows of a quadratic loss over a box, by capping what any row adds to the curvature.
 *
 * <p>A row of high curvature makes every step short. Smoothed as h is, it is enforced by restarts
 * instead, as a constraint is. The cap is a heuristic: it follows the balance of the two kinds of
 * error.
 */
final class RowSmoothing {
  // The first cap lets a step from the linear term alone cross a quarter of a typical box.
  private static final double STEPS_ACROSS = 4;
  // A new cap costs a pass over the working set, so small changes wait until they add up.
  private static final double WORTH_APPLYING = 2;
  // The cap rests where the smoothed rows' error is this many times the primal one.
  private static final double BALANCE = 2;
  private static final double FASTEST_FALL = 2;
  private static final double FASTEST_RISE = 4;
  private static final double FAR = 1e30;
  private static final int BISECTIONS = 12;

  private final SmoothableLoss term;
  private final double[] rowCurvatures;
  private final double largest;
  private final double[] shares;
  private final boolean[] stale;
  private double cap;
  private double appliedCap;

  private RowSmoothing(SmoothableLoss term, int variables, double curvature) {
    this.term = term;
    rowCurvatures = term.rowCurvatures();
    largest = Arrays.stream(rowCurvatures).max().orElse(0);
    shares = new double[rowCurvatures.length];
    stale = new boolean[variables];
    cap = capForTotal(curvature * variables);
    apply();
    Arrays.fill(stale, false);
  }

  /** Smooths the loss of a problem that suits it, before it is measured; else returns null. */
  static @Nullable RowSmoothing of(CompiledProblem problem, List<Term> terms) {
    if (!problem.isScalar()
        || problem.losses().size() + problem.quadratics().size() + problem.functions().size() > 1
        || terms.isEmpty()
        || !(terms.get(0) instanceof SmoothableLoss term)) {
      return null;
    }
    double curvature = curvature(problem);
    return curvature > 0 ? new RowSmoothing(term, problem.variables(), curvature) : null;
  }

  /** Returns the curvature that suits the width of g's boxes, or 0 if g is not mostly boxes. */
  static double curvature(CompiledProblem problem) {
    double costs = 0;
    double widths = 0;
    int bounded = 0;
    for (int j = 0; j < problem.variables(); j++) {
      ScalarFunction g = problem.g().scalars()[j];
      double width = g.prox(FAR, 1) - g.prox(-FAR, 1);
      if (width < Math.sqrt(FAR)) {
        costs += Math.abs(problem.linear()[j]);
        widths += width;
        bounded++;
      }
    }
    double curvature = STEPS_ACROSS * costs / widths;
    return 2 * bounded > problem.variables() && Double.isFinite(curvature) ? curvature : 0;
  }

  /** Moves the cap after a cycle that ended with these errors, before the term is recentred. */
  void adapt(KktErrors errors, double strength) {
    double imbalance = errors.smoothedRows() / (BALANCE * errors.primal());
    if (!Double.isNaN(imbalance)) {
      double factor = Math.max(1 / FASTEST_FALL, Math.min(FASTEST_RISE, Math.cbrt(imbalance)));
      cap = Math.min(largest, cap * Math.pow(factor, strength));
    }
    if (cap >= WORTH_APPLYING * appliedCap || cap * WORTH_APPLYING <= appliedCap) {
      apply();
    }
  }

  /** Brings L̂ up to date on a working set. */
  void measure(WorkingSet set, Curvatures curvatures) {
    for (int k = 0; k < set.size(); k++) {
      int j = set.blocks()[k];
      if (stale[j]) {
        curvatures.smooth()[j] = term.measure(j);
        stale[j] = false;
      }
    }
  }

  private void apply() {
    for (int i = 0; i < shares.length; i++) {
      shares[i] = rowCurvatures[i] > cap ? cap / rowCurvatures[i] : 1;
    }
    term.smooth(shares);
    appliedCap = cap;
    Arrays.fill(stale, true);
  }

  /** Returns the cap at which the rows' curvatures sum to this. */
  private double capForTotal(double total) {
    double low = Math.min(largest, total / rowCurvatures.length);
    double high = Math.min(largest, total);
    for (int k = 0; k < BISECTIONS && high > WORTH_APPLYING * low; k++) {
      double middle = Math.sqrt(low * high);
      double sum = 0;
      for (double row : rowCurvatures) {
        sum += row < middle ? row : middle;
      }
      if (sum > total) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }
}
