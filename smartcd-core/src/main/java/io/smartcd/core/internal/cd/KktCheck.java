package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import java.util.Arrays;

/**
 * Measures every variable at an {@link Iterate}: its gradient and its margin, and from those the
 * optimality error, an estimate of the duality gap, and the next working set.
 */
final class KktCheck {
  // The search for a multiplier grows its stride by this factor, then bisects.
  private static final double GROWTH = 4;
  private static final int MOST_TRIALS = 30;
  private static final int BISECTIONS = 10;

  private static final double LAGGING = 100;

  final double[] gradient;
  private final SingleLossProblem form;
  private final Iterate at;
  private final Passes passes;
  private final double[] norms;
  private final double normOverA;
  private final double[] margins;
  // The travel at which each gradient was computed.
  private final double[] seen;
  private final int[] listed;
  private int count;
  private double meanCurvature;
  private double coupling;
  private double error;
  private int unsettled;
  private double gap;
  private long cost;
  private boolean lagging;

  KktCheck(SingleLossProblem form, Iterate at, Passes passes) {
    this.form = form;
    this.at = at;
    this.passes = passes;
    norms = at.centring.squaredNorms;
    normOverA = typicalNorm(form.a, norms);
    gradient = form.linear.clone();
    margins = new double[norms.length];
    seen = new double[norms.length];
    listed = new int[norms.length];
  }

  /** Measures the iterate, leaving out the variables that cannot have left their corners. */
  void measure() {
    count = 0;
    for (int j = 0; j < norms.length; j++) {
      margins[j] = margin(j);
      // A gradient changes by at most its column's norm times the slopes' travel.
      double drift = at.travel - seen[j];
      if (!(margins[j] > 0 && margins[j] * margins[j] > norms[j] * drift * drift)) {
        listed[count++] = j;
      }
    }
    cost = 2L * norms.length + (at.travel > 0 ? refresh(listed, count) : 0);
    meanCurvature =
        form.hasCommonCurvature()
            ? form.commonCurvature
            : Vectors.sum(at.curvatures) / at.curvatures.length;
    coupling = meanCurvature * normOverA;
    addUp();
  }

  /**
   * Moves the multiplier to where one proximal step on every variable would meet the equality.
   * Where the boxes are short, steps of ρ times the excess would take too long to get there.
   */
  void balance() {
    double low = at.multiplier;
    double lowExcess = excessAt(low);
    double stride = lowExcess * coupling / norms.length;
    double high = low;
    double highExcess = lowExcess;
    for (int k = 0; k < MOST_TRIALS && lowExcess * highExcess > 0; k++, stride *= GROWTH) {
      low = high;
      lowExcess = highExcess;
      high = low + stride;
      highExcess = excessAt(high);
    }
    if (!(lowExcess * highExcess < 0)) {
      at.multiplier = highExcess == 0 ? high : at.multiplier;
      return;
    }
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (excessAt(middle) * lowExcess > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    at.multiplier = (low + high) / 2;
  }

  private double excessAt(double multiplier) {
    double excess = at.excess;
    for (int j = 0; j < norms.length; j++) {
      double step = 1 / stiffness(j);
      double slope = slope(j) + form.a[j] * (multiplier - at.multiplier);
      excess += form.a[j] * (form.shapes[j].prox(at.x[j] - step * slope, step) - at.x[j]);
    }
    return excess;
  }

  /** Computes the gradient of the first {@code size} of these variables, and returns the cost. */
  long refresh(int[] variables, int size) {
    passes.dots(form.columns, variables, size, at.slopes, gradient);
    double meanSlope = size == 0 ? 0 : at.meanSlope();
    long entries = 0;
    for (int k = 0; k < size; k++) {
      int j = variables[k];
      gradient[j] += form.linear[j] - form.a[j] * meanSlope;
      seen[j] = at.travel;
      entries += form.columns.entries(j);
    }
    return entries;
  }

  /** Returns the squared length of one proximal step on every variable, in objective units. */
  double error() {
    return error;
  }

  /** Returns whether nearly all of the error is the equality's. */
  boolean isLagging() {
    return lagging;
  }

  /** Returns about what the duality gap is, in objective units. */
  double gap() {
    return gap;
  }

  /** Returns the nonzeros that the last measure cost. */
  long cost() {
    return cost;
  }

  /** Returns the variables that do not rest, and those that the next moves may well disturb. */
  int[] workingSet() {
    double reach = ActiveSet.reach(error, unsettled, at.slopes.length);
    int size = 0;
    for (int j = 0; j < margins.length; j++) {
      if (!(margins[j] > 0 && margins[j] * margins[j] > reach * stiffness(j))) {
        listed[size++] = j;
      }
    }
    int[] set = Arrays.copyOf(listed, size);
    count = 0;
    for (int j : set) {
      if (seen[j] != at.travel) {
        listed[count++] = j;
      }
    }
    refresh(listed, count);
    return set;
  }

  /** Returns the harmonic mean of ‖M_j‖² / a_j², which one long column cannot set. */
  private static double typicalNorm(double[] a, double[] norms) {
    double compliance = 0;
    int count = 0;
    for (int j = 0; j < a.length; j++) {
      if (a[j] != 0 && norms[j] > 0) {
        compliance += a[j] * a[j] / norms[j];
        count++;
      }
    }
    return count == 0 ? 0 : count / compliance;
  }

  private double margin(int j) {
    return form.shapes[j].margin(at.x[j], slope(j));
  }

  /** Returns the derivative of all but the linear part of g. */
  private double slope(int j) {
    PiecewiseQuadratic shape = form.shapes[j];
    return gradient[j] + at.multiplier * form.a[j] + shape.curvature() * (at.x[j] - shape.kink());
  }

  private double stiffness(int j) {
    return meanCurvature * norms[j]
        + coupling * form.a[j] * form.a[j] / norms.length
        + form.shapes[j].curvature()
        + SingleLossProblem.LEAST_STIFFNESS;
  }

  /**
   * A variable with room to move adds its violation times that room to the gap. One with no end, as
   * under l1, makes the certificate shrink the dual point by its violation over g's slope.
   */
  private void addUp() {
    error = 0;
    unsettled = 0;
    gap = 0;
    double shrinkage = 0;
    double penalty = 0;
    for (int k = 0; k < count; k++) {
      int j = listed[k];
      margins[j] = margin(j);
      double violation = -margins[j];
      if (violation < 0) {
        continue;
      }
      PiecewiseQuadratic shape = form.shapes[j];
      double x = at.x[j];
      double step = 1 / stiffness(j);
      double move = shape.prox(x - step * slope(j), step) - x;
      double room = move > 0 ? shape.upper() - x : x - shape.lower();
      double limit = Math.abs(shape.slopeAt(x + move));
      error += violation * Math.abs(move);
      unsettled++;
      if (shape.curvature() > 0) {
        gap += violation * Math.min(room, violation / (2 * shape.curvature()));
      } else if (Double.isFinite(room)) {
        gap += violation * room;
      } else if (limit > 0) {
        shrinkage = Math.max(shrinkage, violation / (limit + violation));
        penalty += shape.rise(x);
      }
    }
    lagging = coupling * at.excess * at.excess > LAGGING * error * Math.max(1, unsettled);
    error += coupling * at.excess * at.excess / Math.max(1, unsettled);
    gap =
        Math.max(
            error, gap + shrinkage * (Math.abs(penalty) + shrinkage * Math.abs(at.lossValue())));
  }
}
