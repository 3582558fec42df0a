package io.smartcd.core.internal.certificate;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.core.internal.model.Curvatures;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import java.util.Arrays;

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

  private final Template template;
  private final FreeVariables free;
  // 1 / B_j at beta = 1, which makes the dual residual blind to the units of each variable.
  private final double[] steps;
  private final double objectiveScale;
  private final Feasibility feasibility;
  private final Entrywise entrywise;
  private final double gradientScale;
  private final double plainGradientScale;

  /** Measures the data's scales at the point of the domain of g that is nearest to 0. */
  public GeneralCertifier(Template template) {
    this.template = template;
    free = new FreeVariables(template);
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
    Evaluation atOrigin = new Evaluation(template, free, Point.of(origin));
    objectiveScale = Double.isFinite(atOrigin.magnitude()) ? atOrigin.magnitude() : 0;
    feasibility = new Feasibility(template, atOrigin.images(), atOrigin.nearest());
    entrywise = new Entrywise(template, atOrigin);
    double[] gradient = template.smoothGradient(origin);
    gradientScale = norm(gradient, steps);
    plainGradientScale = Vectors.norm(gradient);
  }

  @Override
  public Certificate certify(Point point) {
    double[] x = point.x();
    Evaluation at = new Evaluation(template, free, point);
    double[] wanted = at.slopes(1);
    double[] slopes = wanted.clone();
    Conjugates g = new Conjugates(template.g());
    double dual = at.dualWithoutG() - g.valueNear(slopes, x, j -> steps[j]);
    double[] residual = new double[x.length];
    Arrays.setAll(residual, j -> slopes[j] - wanted[j]);
    boolean dualFeasible = Arrays.stream(residual).allMatch(entry -> entry == 0);
    double bound = dualFeasible ? dual : at.scaledBound();
    double floor =
        objectiveScale > 0 || at.magnitude() > FLOOR
            ? GAP_FLOOR * Math.max(objectiveScale, at.magnitude())
            : FLOOR * FLOOR;
    double sign = template.problem().isNegated() ? -1 : 1;
    if (at.worstViolation() == 0 && Double.isFinite(bound)) {
      return Certificate.dualityGap(sign * at.objective() + 0.0, sign * bound + 0.0, floor);
    }
    double gap = Math.max(Math.abs(at.objective() - dual), at.violationCost());
    boolean unknown = g.metUnknown() || at.metUnknownConjugate();
    return Certificate.builder(
            unknown ? Certificate.Kind.PROX_RESIDUALS : Certificate.Kind.GAP_AND_RESIDUALS,
            sign * at.objective() + 0.0,
            ratio(gap, Math.max(Math.abs(at.objective()), floor)))
        .bound(sign * bound)
        .infeasibility(at.worstViolation())
        .primalResidual(
            Math.max(feasibility.residual(at.images(), at.nearest(), x), entrywise.primal(at, x)))
        .dualResidual(
            Math.max(
                Math.max(ratio(norm(residual, steps), dualScale(at)), entrywise.dual(at, residual)),
                Vectors.norm(residual) / (1 + plainGradientScale)))
        .build();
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
