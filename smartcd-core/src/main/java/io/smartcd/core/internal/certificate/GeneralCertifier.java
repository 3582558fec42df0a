package io.smartcd.core.internal.certificate;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The certificate of a problem that has none of its own, for one thread.
 *
 * <p>It is a true duality gap where x is feasible and the duals are, or can be scaled to be.
 * Otherwise it is the gap together with relative primal and dual residuals.
 */
public final class GeneralCertifier implements Certifier {
  // The scale of a residual whose data has none.
  static final double FLOOR = 1e-4;
  // An optimum of 0 has no relative error, so the gap is never relative to less than this share of
  // the objective's terms. At the default tolerance that still leaves rounding a factor of 1e4.
  private static final double GAP_FLOOR = 1e-6;
  private static final double NEGLIGIBLE = 1e-13;

  private final CompiledProblem problem;
  private final FreeVariables free;
  private final double objectiveScale;
  private final boolean lossUnderflows;
  // Where the objective is 0 at the origin, its slope there stands in, if that is below 1.
  private final double unit;
  // A point that runs off along a flat direction has huge terms, which must not excuse its gap.
  private final double highestFloor;
  // A duality gap needs none of these, and they cost several passes over the data.
  private @Nullable ResidualScales scales;

  /** Measures the data's scales at the point of the domain of g that is nearest to 0. */
  public GeneralCertifier(CompiledProblem problem) {
    this.problem = problem;
    free = new FreeVariables(problem);
    double magnitude = Evaluation.magnitudeAt(problem, problem.origin());
    objectiveScale = Double.isFinite(magnitude) ? magnitude : 0;
    double slope = objectiveScale > 0 ? 0 : Vectors.norm(problem.smoothGradient(problem.origin()));
    unit = slope > 0 && slope < 1 ? slope : 1;
    double size = Math.max(objectiveScale, Vectors.norm(problem.linear()));
    highestFloor = size > 0 ? size : 1;
    lossUnderflows = objectiveScale < Vectors.LEAST_SQUARE && Underflow.hidesALoss(problem);
  }

  @Override
  public Certificate certify(Point point) {
    double[] x = point.x();
    Evaluation at = new Evaluation(problem, free, point);
    double floor = floorAt(at, x);
    double sign = problem.source().isNegated() ? -1 : 1;
    if (lossUnderflows && at.magnitude() < Vectors.LEAST_SQUARE) {
      return Certificate.builder(Certificate.Kind.GAP_AND_RESIDUALS, sign * at.objective() + 0.0, 1)
          .infeasibility(at.worstViolation())
          .primalResidual(scales().primal(at, x))
          .build();
    }
    double[] wanted = at.slopes(1);
    Conjugates g = new Conjugates(problem.g());
    // Slopes beyond g's limits can only give a bound by scaling.
    boolean admitted = g.admits(wanted);
    double bound = admitted ? Double.NaN : lowered(at.scaledBound(), at);
    if (at.worstViolation() == 0 && Double.isFinite(bound)) {
      return Certificate.dualityGap(sign * at.objective() + 0.0, sign * bound + 0.0, floor);
    }
    double[] slopes = wanted.clone();
    double dual = at.dualWithoutG() - g.valueNear(slopes, x, j -> scales().step(j));
    double[] residual = new double[x.length];
    Arrays.setAll(residual, j -> slopes[j] - wanted[j]);
    if (admitted) {
      bound = lowered(Vectors.areAll(residual, 0) && !g.metOutside() ? dual : at.scaledBound(), at);
    }
    if (at.worstViolation() == 0 && Double.isFinite(bound)) {
      return Certificate.dualityGap(sign * at.objective() + 0.0, sign * bound + 0.0, floor);
    }
    double gap =
        Math.max(
            Math.max(Math.abs(at.objective() - dual), at.violationCost()), scales().certainGain(x));
    boolean unknown = g.metUnknown() || at.metUnknownConjugate();
    Certificate byResiduals =
        Certificate.builder(
                unknown ? Certificate.Kind.PROX_RESIDUALS : Certificate.Kind.GAP_AND_RESIDUALS,
                sign * at.objective() + 0.0,
                ResidualScales.ratio(gap, Math.max(Math.abs(at.objective()), floor)))
            .bound(sign * bound)
            .infeasibility(at.worstViolation())
            .primalResidual(scales().primal(at, x))
            .dualResidual(scales().dual(at, residual))
            .build();
    Certificate byZero = byZeroDuals(at, sign, floor);
    return byZero.error() < byResiduals.error() ? byZero : byResiduals;
  }

  /** A fit that is all but exact needs no other dual point, and with separable classes has none. */
  private static Certificate byZeroDuals(Evaluation at, double sign, double floor) {
    boolean exact = at.worstViolation() == 0 && Math.abs(at.objective()) < floor;
    return Certificate.dualityGap(
        sign * at.objective() + 0.0, exact ? sign * at.trivialBound() + 0.0 : Double.NaN, floor);
  }

  private double floorAt(Evaluation at, double[] x) {
    if (objectiveScale > 0 || at.magnitude() > FLOOR * unit) {
      return Math.min(highestFloor, GAP_FLOOR * Math.max(objectiveScale, at.magnitude()));
    }
    double typical = scales().originIsFeasible() ? 0 : typicalMagnitude(x);
    return Math.min(FLOOR * FLOOR * unit, typical > 0 ? GAP_FLOOR * typical : 1);
  }

  /** Where constraints set the size of x, the objective's is that at any other point as large. */
  private double typicalMagnitude(double[] x) {
    double size = Vectors.norm(x);
    double[] probe = new SplittableRandom(0).doubles(problem.variables(), 0.5, 1).toArray();
    Arrays.setAll(probe, j -> Underflow.isCoupled(problem, j) ? probe[j] * size : x[j]);
    problem.g().project(probe);
    return Evaluation.magnitudeAt(problem, probe);
  }

  /** Takes off a bound any rounding beyond that of the objective itself. */
  private static double lowered(double bound, Evaluation at) {
    double rounding = Double.isFinite(bound) ? at.dualRounding() : 0;
    return rounding <= NEGLIGIBLE * at.magnitude() ? bound : bound - rounding;
  }

  private ResidualScales scales() {
    if (scales == null) {
      scales = new ResidualScales(problem, free);
    }
    return scales;
  }
}
