package io.smartcd.prox.internal.penalty;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Projections;
import io.smartcd.prox.internal.set.Interval;
import java.util.Optional;

/** The l∞ norm, g(x) = w max |x_i|. Its conjugate is the l1 ball of radius w. */
public record MaxNorm(double weight) implements Sublinear {

  public MaxNorm {
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double[] x) {
    return weight * Vectors.maxNorm(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double level = Math.max(0, Projections.level(x, true, step * weight));
    for (int i = 0; i < x.length; i++) {
      out[i] = Numerics.clamp(x[i], -level, level) + 0.0;
    }
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Projections.ontoL1Ball(y, weight, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Numerics.within(Vectors.l1Norm(slope), weight));
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return Optional.of(
        Lifting.of(
            SeparableSum.builder()
                .add(new Interval(Double.NEGATIVE_INFINITY, 0), length)
                .add(new Interval(0, Double.POSITIVE_INFINITY), length)
                .build(),
            Matrix.stack(Liftings.plusLast(length, -1), Liftings.plusLast(length, 1)),
            weight));
  }

  @Override
  public double slopeScale(double[] slope) {
    return Numerics.shrinkTo(Vectors.l1Norm(slope), weight);
  }

  @Override
  public double kinkMargin(double[] x, double[] slope) {
    return Vectors.maxNorm(x) == 0 ? (weight - Vectors.l1Norm(slope)) / Math.sqrt(x.length) : 0;
  }

  /** Provides {@code linf}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("linf", "weight max |x_i|", a -> new MaxNorm(a.get(WEIGHT)), WEIGHT);
    }
  }
}
