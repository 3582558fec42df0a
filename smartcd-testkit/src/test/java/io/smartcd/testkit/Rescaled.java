package io.smartcd.testkit;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.function.VectorLoss;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Functions of an argument in other units, g(x / σ), as a plugin might give them. */
final class Rescaled {
  private Rescaled() {}

  /** Takes σ for each entry. A vector function uses that of its first. */
  static ProxFunction of(ProxFunction function, double[] units) {
    SeparableSum sum = SeparableSum.of(function, units.length);
    SeparableSum.Builder result = SeparableSum.builder();
    for (int k = 0; k < sum.pieces().size(); k++) {
      ProxFunction piece = sum.pieces().get(k);
      if (piece instanceof VectorFunction vector) {
        result.add(
            units[sum.start(k)] == 1 ? vector : new Vector(vector, units[sum.start(k)]),
            sum.end(k) - sum.start(k));
      } else {
        for (int i = sum.start(k); i < sum.end(k); i++) {
          result.add(units[i] == 1 ? piece : new Scalar((ScalarFunction) piece, units[i]), 1);
        }
      }
    }
    return result.build();
  }

  /** Returns weight × φ((r / σ − far) − near), with the shift in two parts so that it is exact. */
  static Loss of(Loss loss, double weight, double[] units, double[] far, double[] near) {
    if (loss instanceof VectorLoss vector) {
      return new MovedVector(vector.forLength(units.length), weight, units[0], far, near);
    }
    return LossSum.ofRows(
        units.length,
        i ->
            new Moved(
                loss instanceof LossSum sum ? sum.rows().get(i) : (ScalarLoss) loss,
                weight,
                units[i],
                far[i],
                near[i]));
  }

  private static double[] times(double factor, double[] v) {
    return Arrays.stream(v).map(entry -> factor * entry).toArray();
  }

  private record Scalar(ScalarFunction g, double unit) implements ScalarFunction {
    @Override
    public double value(double x) {
      return g.value(x / unit);
    }

    @Override
    public double prox(double x, double step) {
      return unit * g.prox(x / unit, step / unit / unit);
    }

    @Override
    public double conjugateProx(double y, double step) {
      return g.conjugateProx(y * unit, step * unit * unit) / unit;
    }

    @Override
    public double conjugate(double slope) {
      return g.conjugate(slope * unit);
    }

    @Override
    public double minSlope() {
      return g.minSlope() / unit;
    }

    @Override
    public double maxSlope() {
      return g.maxSlope() / unit;
    }

    @Override
    public double kinkMargin(double x, double slope) {
      return g.kinkMargin(x / unit, slope * unit) / unit;
    }
  }

  private record Vector(VectorFunction g, double unit) implements VectorFunction {
    @Override
    public double value(double[] x) {
      return g.value(times(1 / unit, x));
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      g.prox(times(1 / unit, x), step / unit / unit, out);
      Arrays.setAll(out, i -> out[i] * unit);
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      g.conjugateProx(times(unit, y), step * unit * unit, out);
      Arrays.setAll(out, i -> out[i] / unit);
    }

    @Override
    public double conjugate(double[] slope) {
      return g.conjugate(times(unit, slope));
    }

    @Override
    public double slopeScale(double[] slope) {
      return g.slopeScale(times(unit, slope));
    }

    @Override
    public boolean isLipschitz() {
      return g.isLipschitz();
    }

    @Override
    public double recession(double[] direction) {
      return g.recession(times(1 / unit, direction));
    }

    @Override
    public double domainSupport(double[] slope) {
      return g.domainSupport(times(unit, slope));
    }

    @Override
    public VectorFunction forLength(int length) {
      return new Vector(g.forLength(length), unit);
    }
  }

  private record Moved(ScalarLoss loss, double weight, double unit, double far, double near)
      implements ScalarLoss {
    @Override
    public double value(double r) {
      return weight * loss.value(r / unit - far - near);
    }

    @Override
    public double derivative(double r) {
      return weight * loss.derivative(r / unit - far - near) / unit;
    }

    @Override
    public double secondDerivative(double r) {
      // The others test the default, whose difference is too wide for an exponential far from the
      // origin.
      return Double.isFinite(curvature())
          ? ScalarLoss.super.secondDerivative(r)
          : weight * loss.secondDerivative(r / unit - far - near) / unit / unit;
    }

    @Override
    public double curvature() {
      return weight * loss.curvature() / unit / unit;
    }

    @Override
    public boolean isQuadratic() {
      return loss.isQuadratic();
    }

    @Override
    public double conjugate(double slope) {
      return weight * loss.conjugate(slope * unit / weight) + slope * unit * (far + near);
    }
  }

  private record MovedVector(
      VectorLoss loss, double weight, double unit, double[] far, double[] near)
      implements VectorLoss {
    @Override
    public double value(double[] r) {
      return weight * loss.value(inner(r));
    }

    @Override
    public void gradient(double[] r, double[] out) {
      loss.gradient(inner(r), out);
      Arrays.setAll(out, i -> weight * out[i] / unit);
    }

    @Override
    public double curvature() {
      return weight * loss.curvature() / unit / unit;
    }

    private double[] inner(double[] r) {
      return IntStream.range(0, r.length)
          .mapToDouble(i -> r[i] / unit - far[i] - near[i])
          .toArray();
    }
  }
}
