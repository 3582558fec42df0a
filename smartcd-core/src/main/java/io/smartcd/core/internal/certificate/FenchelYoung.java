package io.smartcd.core.internal.certificate;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/**
 * A separable sum g at a point a, and its Fenchel-Young gap g(p) + g*(u) − u·p ≥ 0 for a dual point
 * u. Here p is the point of the domain that is nearest to a.
 *
 * <p>A piece with no finite conjugate value at u gets one from its prox: at q = prox(p + step u), u
 * + (p − q) / step is a subgradient, and its gap needs only the values at p and q.
 */
final class FenchelYoung {
  // A prox step is long enough to move p by this share of itself and its shift, or rounding would
  // swallow it.
  private static final double LEAST_MOVE = 1e-2;

  final double[] arguments;
  final double[] nearest;
  final double[] values;
  private final CompiledSum pieces;
  private final Supplier<double[]> shifts;
  private boolean unknown;

  FenchelYoung(CompiledSum pieces, double[] arguments) {
    this.pieces = pieces;
    this.arguments = arguments;
    shifts = new Lazy<>(pieces::shifts);
    double[] plain = pieces.values(arguments);
    boolean inside = Vectors.isFinite(plain);
    nearest = inside ? arguments : arguments.clone();
    if (!inside) {
      pieces.project(nearest);
    }
    values = inside ? plain : pieces.values(nearest);
  }

  /** Returns whether some piece lacked a conjugate value. */
  boolean metUnknown() {
    return unknown;
  }

  /** Returns the gap less u·(a − p), which is not finite if u is outside the conjugate's domain. */
  double gap(double[] duals) {
    double[] conjugates = clamped(duals);
    pieces.loops().conjugates(conjugates, conjugates);
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      sum +=
          pieces.groupAt(i) == null
              ? Math.abs(values[i] + conjugates[i] - duals[i] * nearest[i])
              : 0;
    }
    for (Group group : pieces.groups()) {
      sum += groupGap(group, duals);
    }
    return sum - violationValue(duals);
  }

  /** Moves the duals into the conjugate's domain, and returns their {@link #gap}. */
  double gapNear(double[] duals, IntToDoubleFunction steps) {
    double[] clamped = clamped(duals);
    double[] conjugates = new double[duals.length];
    pieces.loops().conjugates(clamped, conjugates);
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      if (!Double.isFinite(conjugates[i])) {
        unknown |= Double.isNaN(conjugates[i]);
        sum +=
            gapByProx(
                i,
                duals,
                felt(steps.applyAsDouble(i), Math.abs(nearest[i]) + shifts.get()[i], duals[i]));
      } else if (pieces.groupAt(i) == null) {
        duals[i] = clamped[i];
        sum += Math.abs(values[i] + conjugates[i] - duals[i] * nearest[i]);
      }
    }
    for (Group group : pieces.groups()) {
      double gap = groupGap(group, duals);
      unknown |= Double.isNaN(gap);
      sum +=
          Double.isFinite(gap) ? gap : gapByProx(group, duals, steps.applyAsDouble(group.from()));
    }
    return sum - violationValue(duals);
  }

  /** Returns the size of the products that cancel in the gap, those inside a translation too. */
  double cancelled(double[] duals) {
    double[] hidden = shifts.get();
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      sum += Math.abs(duals[i]) * (Math.abs(nearest[i]) + hidden[i]);
    }
    return sum;
  }

  /** Returns the largest t in [0, 1] that puts origin + t direction within the slope limits. */
  double largestScale(double[] origin, double[] direction) {
    double[] whole = origin.clone();
    Vectors.add(1, direction, whole);
    double[] clamped = clamped(whole);
    double scale = 1;
    for (int i = 0; i < origin.length; i++) {
      if (clamped[i] != whole[i]) {
        scale = Math.min(scale, (clamped[i] - origin[i]) / direction[i]);
      }
    }
    for (Group group : pieces.groups()) {
      scale =
          Vectors.areAll(group.load(origin), 0)
              ? Math.min(scale, group.function().slopeScale(group.load(direction)))
              : scale;
    }
    return (scale == 1 && Arrays.equals(clamped, whole)) || admits(origin) ? scale : 0;
  }

  /** Returns whether every scalar piece's dual is within its limits. */
  boolean admits(double[] duals) {
    return Arrays.equals(clamped(duals), duals);
  }

  private double violationValue(double[] duals) {
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      sum += duals[i] * (arguments[i] - nearest[i]);
    }
    return sum;
  }

  /**
   * A set that allows for rounding can make this slightly negative, which must not offset the rest.
   */
  private double groupGap(Group group, double[] duals) {
    double gap = values[group.from()] + group.function().conjugate(group.load(duals));
    for (int i = group.from(); i < group.to(); i++) {
      gap -= duals[i] * nearest[i];
    }
    return Math.abs(gap);
  }

  private double gapByProx(int i, double[] duals, double step) {
    ScalarFunction function = pieces.scalars()[i];
    double q = OperatorChecks.prox(function, nearest[i] + step * duals[i], step);
    duals[i] += (nearest[i] - q) / step;
    return Math.abs(values[i] - function.value(q) - duals[i] * (nearest[i] - q));
  }

  private double gapByProx(Group group, double[] duals, double suggested) {
    double step =
        felt(
            suggested,
            Vectors.norm(group.load(nearest)) + shifts.get()[group.from()],
            Vectors.norm(group.load(duals)));
    Vectors.add(step, Arrays.copyOfRange(duals, group.from(), group.to()), group.load(nearest));
    double[] q = group.out();
    group.function().prox(group.in(), step, q);
    double gap = values[group.from()] - group.function().value(q);
    for (int i = group.from(); i < group.to(); i++) {
      double move = nearest[i] - q[i - group.from()];
      duals[i] += move / step;
      gap -= duals[i] * move;
    }
    return Math.abs(gap);
  }

  private static double felt(double step, double point, double dual) {
    double least = LEAST_MOVE * Math.abs(point / dual);
    return least > step && Double.isFinite(least) ? least : step;
  }

  private double[] clamped(double[] duals) {
    double[] clamped = duals.clone();
    pieces.loops().clamp(clamped);
    return clamped;
  }
}
