package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns a quadratic loss whose rows have one entry each, as in denoising, into a diagonal Q. A
 * factorisation then pivots on that curvature, and not on the regularisation of a free variable.
 */
public final class DiagonalLosses {
  private DiagonalLosses() {}

  /**
   * The {@link PresolveStep}, for a problem with one loss. It follows an {@link OriginShift}, so
   * that little cancels in the expansion.
   */
  public static Presolved apply(Presolved current) {
    CompiledProblem problem = current.problem();
    if (problem.losses().size() != 1
        || !problem.functions().isEmpty()
        || !isDiagonal(problem.losses().get(0))) {
      return current;
    }
    LossRows loss = problem.losses().get(0);
    double[] zero = new double[loss.size()];
    double[] slopes = new double[zero.length];
    loss.gradient(zero, slopes);
    double[] linear = problem.linear().clone();
    problem.passes().addTransposeTimes(loss.columns(), slopes, linear);
    int variables = linear.length;
    double[] curvatures = loss.curvatures();
    double[] diagonal =
        IntStream.range(0, variables)
            .mapToDouble(j -> loss.columns().squaredNorm(j, curvatures))
            .toArray();
    double constant = problem.source().constant() + loss.value(zero);
    if (!Vectors.isFinite(linear) || !Vectors.isFinite(diagonal) || !Double.isFinite(constant)) {
      return current;
    }
    ProblemBuilder builder =
        Problem.builder()
            .linear(linear)
            .constant(constant)
            .separable(problem.source().separable())
            .blocks(problem.blockSizes());
    problem.source().coupled().forEach(term -> builder.coupled(term.function(), term.matrix()));
    List<Lines> forms = new ArrayList<>(problem.quadratics());
    forms.add(
        new SparseLines(
            Vectors.counting(variables + 1), Vectors.counting(variables), diagonal, variables));
    return current.changedTo(
        problem.changedTo(builder.build(), forms),
        Point.of(current.start().x(), current.start().y()),
        point -> {
          double[] own = new double[zero.length];
          loss.gradient(problem.passes().times(loss.columns(), point.x()), own);
          return Vectors.isFinite(own) ? Point.of(point.x(), point.y(), own) : point;
        });
  }

  private static boolean isDiagonal(LossRows loss) {
    int[] counts = new int[loss.size()];
    if (loss.isQuadratic()) {
      new StoredMatrix(loss.columns(), false).forEachNonzero((i, j, value) -> counts[i]++);
    }
    return loss.isQuadratic() && Arrays.stream(counts).allMatch(count -> count <= 1);
  }
}
