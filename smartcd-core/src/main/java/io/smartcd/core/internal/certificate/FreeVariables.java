package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The unpenalised variables. No scaling of a dual point can make the slope 0 there, so in two
 * common cases the one loss's slopes are chosen to do it: when a lone such variable, an intercept,
 * is in no other term, and when every variable is free and has a squared loss of its own, as in
 * denoising. A loss that gives its Hessian gets a {@link DualProjection} instead.
 */
final class FreeVariables {
  private static final int MOST_STEPS = 40;
  private static final double ROUNDING = 1e-13;

  private final int[] indices;
  // The lone variable, or −1.
  private final int lone;
  private final boolean denoising;
  private final boolean projectable;

  FreeVariables(CompiledProblem problem) {

    indices = problem.structure().unpenalised();
    // An empty column has a slope of exactly 0, and needs no balancing.
    int[] alone = problem.structure().freeInLoss();

    int[] used =
        Arrays.stream(alone)
            .filter(j -> !Underflow.isEmpty(problem.losses().get(0).columns(), j))
            .toArray();
    boolean oneLoss =
        problem.structure().hasOneLoss()
            && Arrays.stream(indices).allMatch(j -> problem.linear()[j] == 0);
    lone = used.length == 1 && alone.length == indices.length ? used[0] : -1;
    projectable = oneLoss && DualProjection.suits(problem, indices);
    denoising =
        oneLoss
            && indices.length == problem.variables()
            && isPlainDistance(problem.losses().get(0));
  }

  int[] indices() {
    return indices;
  }

  /**
   * Changes the slopes of the one loss so that the gradient is 0 on the free variables, to
   * rounding, and returns whether it could. For a lone variable, the secant method moves r = Mx
   * along its column.
   *
   * @param rest the gradient of the Lagrangian but for the loss
   */
  boolean balance(LossGap at, double[] rest, double[] slopes) {
    LossRows loss = at.rows;
    if (denoising) {
      Arrays.setAll(slopes, i -> -rest[i]);
      return true;
    }
    if (projectable) {
      return DualProjection.apply(at, indices, rest, slopes);
    }
    if (lone < 0 || loss.needsHessian()) {
      return false;
    }
    double[] r = at.arguments.clone();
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
