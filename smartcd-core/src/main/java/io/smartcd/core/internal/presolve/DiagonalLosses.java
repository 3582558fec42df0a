package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.internal.linalg.BandLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns a quadratic loss whose rows have one entry each, as in denoising, into a diagonal Q. A
 * factorisation then pivots on that curvature, and not on the regularisation of a free variable.
 */
public final class DiagonalLosses {
  private DiagonalLosses() {}

  /**
   * The {@link PresolveStep}. It follows an {@link OriginShift}, so that little cancels in the
   * expansion.
   */
  public static Presolved apply(Presolved current) {
    CompiledProblem problem = current.problem();
    List<LossRows> removed = problem.losses().stream().filter(LossRows::isDiagonal).toList();
    if (removed.isEmpty() || !problem.functions().isEmpty()) {
      return current;
    }
    double[] linear = problem.linear().clone();
    int variables = linear.length;
    double[] diagonal = new double[variables];
    double constant = problem.source().constant();
    for (LossRows loss : removed) {
      loss.addExpansion(linear, diagonal);
      constant += loss.value(new double[loss.size()]);
    }
    if (!Vectors.isFinite(linear) || !Vectors.isFinite(diagonal) || !Double.isFinite(constant)) {
      return current;
    }
    ProblemBuilder builder =
        Problem.builder()
            .linear(linear)
            .constant(constant)
            .separable(problem.source().separable())
            .blocks(problem.blockSizes());
    for (int k = 0; k < problem.losses().size(); k++) {
      if (!removed.contains(problem.losses().get(k))) {
        builder.smooth(
            problem.source().losses().get(k).loss(),
            new StoredMatrix(problem.losses().get(k).columns(), false));
      }
    }
    for (int k = 0; k < problem.coupled().size(); k++) {
      builder.coupled(
          problem.source().coupled().get(k).function(),
          new StoredMatrix(problem.coupled().get(k).columns(), false));
    }
    List<Lines> forms = new ArrayList<>(problem.quadratics());
    forms.add(BandLines.diagonal(variables, diagonal).forSteps());
    return current.changedTo(
        problem.changedTo(builder.build(), forms),
        Point.of(current.start().x(), current.start().y()),
        point -> restored(problem, removed, point));
  }

  private static Point restored(CompiledProblem problem, List<LossRows> removed, Point point) {
    double[] given = point.lossSlopes();
    double[] slopes = new double[problem.lossRows()];
    int used = 0;
    for (LossRows loss : problem.losses()) {
      double[] own = new double[loss.size()];
      if (removed.contains(loss) || given.length == 0) {
        loss.gradient(problem.passes().times(loss.columns(), point.x()), own);
      } else {
        System.arraycopy(given, used, own, 0, own.length);
        used += own.length;
      }
      System.arraycopy(own, 0, slopes, loss.offset(), own.length);
    }
    return Vectors.isFinite(slopes)
        ? Point.of(point.x(), point.y(), slopes)
        : Point.of(point.x(), point.y());
  }
}
