package io.smartcd.core.internal.certificate;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the residuals of a certificate are relative to, measured at the origin. */
final class ResidualScales {
  private static final double CANCELLED = 1e-6;

  // 1 / B_j, which makes the dual residual blind to the units of each variable.
  private final double[] steps;
  // The variables whose B_j is lost to underflow, so that no residual there is known to be small.
  private final int[] faint;
  private final Feasibility feasibility;
  private final ComponentwiseResidual entrywise;
  private final double gradientScale;
  private final double plainGradientScale;
  // The slope that counts as ordinary: 1, unless all of those of f are smaller.
  private final double slopeUnit;
  private final boolean originIsFeasible;
  private final CompiledProblem problem;
  private @Nullable FreeColumnBasis span;
  private boolean spanned;

  ResidualScales(CompiledProblem problem, FreeVariables free) {
    this.problem = problem;
    Curvatures curvatures = Curvatures.of(problem);
    steps = new double[problem.variables()];
    int[] starts = problem.blockStarts();
    double inverseBeta = inverseBeta(problem, curvatures);
    for (int i = 0; i < problem.blocks(); i++) {
      double constant = curvatures.at(i, inverseBeta);
      // A constant that overflowed must fail every certificate, not weigh its residual by 0.
      double step =
          constant < Vectors.LEAST_SQUARE
              ? 1
              : Double.isFinite(constant) ? 1 / constant : Double.NaN;
      Arrays.fill(steps, starts[i], starts[i + 1], step);
    }
    faint =
        IntStream.range(0, problem.blocks())
            .filter(i -> curvatures.at(i, inverseBeta) < Vectors.LEAST_SQUARE)
            .flatMap(i -> IntStream.range(starts[i], starts[i + 1]))
            .filter(j -> Underflow.isLinked(problem, j))
            .toArray();
    double[] origin = problem.origin();
    Evaluation atOrigin = new Evaluation(problem, free, Point.of(origin));
    feasibility = new Feasibility(problem, atOrigin.images(), atOrigin.nearest());
    entrywise = new ComponentwiseResidual(problem, atOrigin);
    originIsFeasible = atOrigin.worstViolation() == 0;
    double[] gradient = problem.smoothGradient(origin);
    // If the origin is optimal its gradient is only rounding, and no residual is small beside that.
    double size = norm(gradient);
    gradientScale = size > 0 ? Math.max(size, CANCELLED * norm(atOrigin.termSizes())) : size;
    double plain = Vectors.norm(gradient);
    slopeUnit = plain > 0 ? Math.min(1, Math.max(plain, Vectors.norm(atOrigin.termSizes()))) : 1;
    plainGradientScale = slopeUnit + plain;
  }

  /** Beta is 1, unless A would then drown the units that the losses give to the same variables. */
  private static double inverseBeta(CompiledProblem problem, Curvatures curvatures) {
    boolean shared =
        IntStream.range(0, problem.variables())
            .anyMatch(j -> Underflow.isCoupled(problem, j) && Underflow.isInALoss(problem, j));
    double beta = curvatures.balancingBeta();
    return shared && beta > 1 ? 1 / beta : 1;
  }

  static double ratio(double size, double scale) {
    return size == 0 ? 0 : size / scale;
  }

  /** Returns a fall of the objective that is certain from x, however small the residuals there. */
  double certainGain(double[] x) {
    if (!spanned) {
      span =
          FreeColumnBasis.declines(problem.structure()).isEmpty()
              ? new FreeColumnBasis(problem)
              : null;
      spanned = true;
    }
    double[] gradient = span == null ? new double[0] : span.gradientAt(x);
    return Vectors.dot(gradient, gradient) / 2;
  }

  boolean originIsFeasible() {
    return originIsFeasible;
  }

  double step(int j) {
    return steps[j];
  }

  double primal(Evaluation at, double[] x) {
    return Math.max(feasibility.residual(at.images(), at.nearest(), x), entrywise.primal(at, x));
  }

  /** Returns the relative size of a dual residual. */
  double dual(Evaluation at, double[] residual) {
    if (Arrays.stream(faint).anyMatch(j -> residual[j] != 0)) {
      return 1;
    }
    double scale =
        gradientScale > 0
            ? gradientScale
            : Math.max(GeneralCertifier.FLOOR, norm(at.coupledGradient()));
    return Math.max(
        Math.max(ratio(norm(residual), scale), entrywise.dual(at, residual, slopeUnit)),
        Vectors.norm(residual) / plainGradientScale);
  }

  private double norm(double[] v) {
    double sum = 0;
    for (int j = 0; j < v.length; j++) {
      sum += steps[j] * v[j] * v[j];
    }
    return Math.sqrt(sum);
  }
}
