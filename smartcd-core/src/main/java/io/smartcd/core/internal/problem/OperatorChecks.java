package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.PluginException;

/** Names an operator that returns NaN for ordinary arguments. Overflow is nobody's fault. */
public final class OperatorChecks {
  // Squares and quotients of numbers within this range stay finite.
  private static final double ORDINARY = 1e75;

  private OperatorChecks() {}

  /** Throws if these arguments, for which the operator gave NaN, were ordinary. */
  public static void forNaN(Object operator, String method, double x, double step) {
    if (Math.abs(x) < ORDINARY && step < ORDINARY && step > 1 / ORDINARY) {
      throw PluginException.blaming(
          operator.getClass(), "returned NaN from its " + method + " at an argument of size " + x);
    }
  }

  /** Returns what an operator gave at x, unless that is a NaN for which it is to blame. */
  public static double checked(double result, Object operator, String method, double x) {
    if (Double.isNaN(result)) {
      forNaN(operator, method, x, 1);
    }
    return result;
  }

  public static double prox(ScalarFunction function, double x, double step) {
    double result = function.prox(x, step);
    if (Double.isNaN(result)) {
      forNaN(function, "prox", x, step);
    }
    return result;
  }

  /** Checks the prox that a group has just taken from its input to its output. */
  public static void checkProx(Group group, double step) {
    if (!Vectors.isFinite(group.out())) {
      forNaN(group.function(), "prox", Vectors.norm(group.in()), step);
    }
  }
}
