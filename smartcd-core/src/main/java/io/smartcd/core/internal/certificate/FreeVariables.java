package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The unpenalised variables. No scaling of a dual point can make the slope 0 there, so in two
 * common cases the one loss's slopes are chosen to do it: when a lone such variable, an intercept,
 * is in no other term, and when every variable is free and has a squared loss of its own, as in
 * denoising.
 */
final class FreeVariables {
  private static final int MOST_STEPS = 40;
  private static final double ROUNDING = 1e-13;

  private final CompiledProblem problem;
  private final int[] indices;
  // The lone variable, or −1.
  private final int lone;
  private final boolean denoising;

  FreeVariables(CompiledProblem problem) {
    this.problem = problem;
    indices = problem.structure().unpenalised();
    // An empty column has a slope of exactly 0, and needs no balancing.
    int[] alone = problem.structure().freeInLoss();
    double[] ones = Vectors.filled(problem.lossRows(), 1);
    int[] used =
        Arrays.stream(alone)
            .filter(j -> !Underflow.isEmpty(problem.losses().get(0).columns(), j, ones))
            .toArray();
    boolean oneLoss =
        problem.structure().hasOneLoss()
            && Arrays.stream(indices).allMatch(j -> problem.linear()[j] == 0);
    lone = used.length == 1 && alone.length == indices.length ? used[0] : -1;
    denoising =
        oneLoss
            && indices.length == problem.variables()
            && isPlainDistance(problem.losses().get(0));
  }

  int[] indices() {
    return indices;
  }

  /** Returns the slopes that cancel A'y in a denoising problem, or else null. */
  double @Nullable [] balancing(double[] coupledGradient) {
    return denoising ? Vectors.scaled(-1, coupledGradient) : null;
  }

  /**
   * Moves r = Mx along a lone variable's column, by the secant method, and writes the slopes there.
   * Returns whether their sum along the column is then 0 to rounding.
   */
  boolean balance(double[] r, double[] slopes) {
    if (lone < 0) {
      return false;
    }
    LossRows loss = problem.losses().get(0);
    double[] column = new double[loss.size()];
    loss.columns().addTo(lone, 1, column);
    double curvature = loss.columns().squaredNorm(lone, loss.curvatures());
    double derivative = Vectors.dot(column, slopes);
    for (int step = 0; step < MOST_STEPS && curvature > 0 && Double.isFinite(curvature); step++) {
      double size = 0;
      for (int i = 0; i < column.length; i++) {
        size += Math.abs(column[i] * slopes[i]);
      }
      if (Math.abs(derivative) <= ROUNDING * size) {
        return true;
      }
      double move = -derivative / curvature;
      loss.columns().addTo(lone, move, r);
      if (loss.isQuadratic()) {
        // In a close fit the move is lost in the rounding of r, but not in that of the slopes.
        Arrays.setAll(slopes, i -> slopes[i] + move * column[i] * loss.scalars()[i].curvature());
      } else {
        loss.gradient(r, slopes);
      }
      double next = Vectors.dot(column, slopes);
      // The limit keeps a flat stretch from sending the next step far away.
      curvature = Math.max(curvature / 10, (next - derivative) / move);
      derivative = next;
    }
    return false;
  }

  private static boolean isPlainDistance(LossRows loss) {
    Lines m = loss.columns();
    return loss.isQuadratic()
        && m.count() == m.length()
        && IntStream.range(0, m.count())
            .allMatch(
                j -> m.entries(j) == 1 && m.get(j, j) == 1 && loss.scalars()[j].curvature() > 0);
  }
}
