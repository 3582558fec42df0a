package io.smartcd.core.internal.problem;

import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.PluginException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Names a loss whose declared curvature is infinite, meaningless or plainly false. */
public final class CurvatureChecks {
  private static final double[] STEPS = {1e-3, -1e-3, 1, -1, 30, -30};
  // A claim is plainly false if the gradient changes this many times faster, beyond rounding.
  private static final double PLAINLY = 2;
  private static final double ROUNDING = 1e-9;

  private CurvatureChecks() {}

  /** Returns a loss's name for a message. A record's text also names any loss that it wraps. */
  static String name(Loss loss) {
    return loss.getClass().isRecord() ? loss.toString() : loss.getClass().getName();
  }

  /**
   * Returns the first part of a loss that has no Lipschitz gradient, or null. It throws for a
   * curvature that is NaN or negative.
   */
  static @Nullable Loss firstUnbounded(ScalarLoss[] scalars, @Nullable VectorLoss vector) {
    Loss first = null;
    for (ScalarLoss loss : scalars) {
      if (isInfinite(loss, loss.curvature()) && first == null && !loss.isQuadratic()) {
        first = loss;
      }
    }
    for (VectorLoss loss : parts(vector)) {
      if (isInfinite(loss, loss.curvature()) && first == null) {
        first = loss;
      }
    }
    return first;
  }

  /**
   * Returns which loss has a gradient that changes faster near x than it declares, if one is found.
   */
  public static Optional<String> falseClaim(CompiledProblem problem, double[] x) {
    for (LossRows rows : problem.losses()) {
      double[] r = problem.passes().times(rows.columns(), x);
      for (int i = 0; i < rows.scalars().length; i++) {
        ScalarLoss loss = rows.scalars()[i];
        if (exceeds(
            loss.curvature(), at -> new double[] {loss.derivative(at[0])}, new double[] {r[i]})) {
          return blame(loss, loss.curvature());
        }
      }
      int from = 0;
      for (VectorLoss loss : parts(rows.vector())) {
        if (exceeds(
            loss.curvature(),
            at -> gradient(loss, at),
            Arrays.copyOfRange(r, from, from + rows.outputs()))) {
          return blame(loss, loss.curvature());
        }
        from += rows.outputs();
      }
    }
    return Optional.empty();
  }

  private static boolean exceeds(double curvature, UnaryOperator<double[]> gradient, double[] r) {
    double[] here = gradient.apply(r);
    for (double step : STEPS) {
      double[] moved = r.clone();
      moved[0] += step * (1 + ROUNDING * Math.abs(r[0]) / Math.abs(STEPS[0]));
      double[] change = gradient.apply(moved);
      Vectors.add(-1, here, change);
      if (Vectors.maxNorm(change)
          > PLAINLY * curvature * Math.abs(moved[0] - r[0]) + ROUNDING * Vectors.maxNorm(here)) {
        return true;
      }
    }
    return false;
  }

  private static double[] gradient(VectorLoss loss, double[] r) {
    double[] gradient = new double[r.length];
    loss.gradient(r, gradient);
    return gradient;
  }

  private static Optional<String> blame(Loss loss, double curvature) {
    return Optional.of(
        "the loss "
            + name(loss)
            + " declares a curvature of "
            + curvature
            + ", but its gradient changes faster; a loss with no such limit must declare infinity");
  }

  private static List<VectorLoss> parts(@Nullable VectorLoss vector) {
    return vector instanceof BlockLossSum sum
        ? sum.rows()
        : vector == null ? List.of() : List.of(vector);
  }

  private static boolean isInfinite(Loss loss, double curvature) {
    if (Double.isNaN(curvature) || curvature < 0) {
      throw PluginException.blaming(
          loss.getClass(),
          "declares a curvature of " + curvature + ", which must be at least 0: " + name(loss));
    }
    return curvature == Double.POSITIVE_INFINITY;
  }
}
