package io.smartcd.core.internal.certificate;

import io.smartcd.api.Point;
import io.smartcd.core.internal.model.Curvatures;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Underflow;
import io.smartcd.core.internal.model.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the residuals of a certificate are relative to, measured at the origin. */
final class ResidualScales {
  // 1 / B_j at beta = 1, which makes the dual residual blind to the units of each variable.
  private final double[] steps;
  // The variables whose B_j is lost to underflow, so that no residual there is known to be small.
  private final int[] faint;
  private final Feasibility feasibility;
  private final Entrywise entrywise;
  private final double gradientScale;
  private final double plainGradientScale;
  private final Template template;
  private @Nullable FreeSpan span;
  private boolean spanned;

  ResidualScales(Template template, FreeVariables free) {
    this.template = template;
    Curvatures curvatures = Curvatures.of(template);
    steps = new double[template.variables()];
    int[] starts = template.blockStarts();
    for (int i = 0; i < template.blocks(); i++) {
      double constant = curvatures.at(i, 1);
      // A constant that overflowed must fail every certificate, not weigh its residual by 0.
      double step =
          constant < Underflow.LEAST_SQUARE
              ? 1
              : Double.isFinite(constant) ? 1 / constant : Double.NaN;
      Arrays.fill(steps, starts[i], starts[i + 1], step);
    }
    faint =
        IntStream.range(0, template.blocks())
            .filter(i -> curvatures.at(i, 1) < Underflow.LEAST_SQUARE)
            .flatMap(i -> IntStream.range(starts[i], starts[i + 1]))
            .filter(j -> Underflow.isLinked(template, j))
            .toArray();
    double[] origin = template.origin();
    Evaluation atOrigin = new Evaluation(template, free, Point.of(origin));
    feasibility = new Feasibility(template, atOrigin.images(), atOrigin.nearest());
    entrywise = new Entrywise(template, atOrigin);
    double[] gradient = template.smoothGradient(origin);
    gradientScale = norm(gradient);
    plainGradientScale = Vectors.norm(gradient);
  }

  static double ratio(double size, double scale) {
    return size == 0 ? 0 : size / scale;
  }

  /** Returns a fall of the objective that is certain from x, however small the residuals there. */
  double certainGain(double[] x) {
    if (!spanned) {
      span = FreeSpan.of(template);
      spanned = true;
    }
    return span == null ? 0 : span.gainAt(x);
  }

  /** Returns a step that suits a variable. */
  double step(int j) {
    return steps[j];
  }

  /** Returns the relative primal residual. */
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
        Math.max(ratio(norm(residual), scale), entrywise.dual(at, residual)),
        Vectors.norm(residual) / (1 + plainGradientScale));
  }

  private double norm(double[] v) {
    double sum = 0;
    for (int j = 0; j < v.length; j++) {
      sum += steps[j] * v[j] * v[j];
    }
    return Math.sqrt(sum);
  }
}
