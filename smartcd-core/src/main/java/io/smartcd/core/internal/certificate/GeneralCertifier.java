package io.smartcd.core.internal.certificate;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.core.internal.model.Curvatures;
import io.smartcd.core.internal.model.Template;
import java.util.Arrays;

/**
 * The certificate of a problem that has none of its own, for one thread.
 *
 * <p>It is a true duality gap where x is feasible and the duals are, or can be scaled to be.
 * Otherwise it is the gap together with relative primal and dual residuals.
 */
public final class GeneralCertifier implements Certifier {
  // An optimum of 0 has no relative error, so a measure is never relative to less than this share
  // of the data's own scale. At the default tolerance that still leaves rounding a factor of 1e6.
  static final double FLOOR = 1e-4;

  private final Template template;
  // 1 / B_j at beta = 1, which makes the dual residual blind to the units of each variable.
  private final double[] steps;
  private final double objectiveScale;
  private final Feasibility feasibility;
  private final double gradientScale;

  /** Measures the data's scales at the point of the domain of g that is nearest to 0. */
  public GeneralCertifier(Template template) {
    this.template = template;
    Curvatures curvatures = Curvatures.of(template);
    steps = new double[template.variables()];
    int[] starts = template.blockStarts();
    for (int i = 0; i < template.blocks(); i++) {
      double constant = curvatures.at(i, 1);
      // A constant that overflowed must fail every certificate, not weigh its residual by 0.
      double step = constant == 0 ? 1 : Double.isFinite(constant) ? 1 / constant : Double.NaN;
      Arrays.fill(steps, starts[i], starts[i + 1], step);
    }
    double[] origin = new double[steps.length];
    template.g().project(origin);
    Evaluation atOrigin = new Evaluation(template, Point.of(origin));
    objectiveScale = Double.isFinite(atOrigin.magnitude()) ? atOrigin.magnitude() : 0;
    feasibility = new Feasibility(template, atOrigin.images(), atOrigin.nearest());
    gradientScale = norm(template.smoothGradient(origin), steps);
  }

  @Override
  public Certificate certify(Point point) {
    double[] x = point.x();
    Evaluation at = new Evaluation(template, point);
    double[] wanted = at.slopes(1);
    double[] slopes = wanted.clone();
    Conjugates g = new Conjugates(template.g());
    double dual = at.dualWithoutG() - g.valueNear(slopes, x, j -> steps[j]);
    double[] residual = new double[x.length];
    Arrays.setAll(residual, j -> slopes[j] - wanted[j]);
    boolean dualFeasible = Arrays.stream(residual).allMatch(entry -> entry == 0);
    double bound = dualFeasible ? dual : at.scaledBound();
    double floor = FLOOR * (objectiveScale > 0 ? objectiveScale : scaleOfPoint(at));
    if (at.worstViolation() == 0 && Double.isFinite(bound)) {
      return Certificate.dualityGap(at.objective(), bound, floor);
    }
    double gap = Math.max(Math.abs(at.objective() - dual), at.violationCost());
    boolean unknown = g.metUnknown() || at.metUnknownConjugate();
    return Certificate.builder(
            unknown ? Certificate.Kind.PROX_RESIDUALS : Certificate.Kind.GAP_AND_RESIDUALS,
            at.objective(),
            ratio(gap, Math.max(Math.abs(at.objective()), floor)))
        .bound(bound)
        .infeasibility(at.worstViolation())
        .primalResidual(feasibility.residual(at.images(), at.nearest(), x))
        .dualResidual(ratio(norm(residual, steps), dualScale(at)))
        .build();
  }

  /** With every term 0 at the origin, the data has no scale but that of the point, or else 1. */
  private static double scaleOfPoint(Evaluation at) {
    return at.magnitude() > 0 ? Math.max(at.magnitude(), FLOOR) : 1;
  }

  private double dualScale(Evaluation at) {
    return gradientScale > 0 ? gradientScale : Math.max(FLOOR, norm(at.coupledGradient(), steps));
  }

  private static double ratio(double size, double scale) {
    return size == 0 ? 0 : size / scale;
  }

  private static double norm(double[] v, double[] weights) {
    double sum = 0;
    for (int j = 0; j < v.length; j++) {
      sum += weights[j] * v[j] * v[j];
    }
    return Math.sqrt(sum);
  }
}
