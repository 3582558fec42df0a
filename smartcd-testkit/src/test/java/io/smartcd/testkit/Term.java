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

/**
 * A function of Kx − shift in a {@link Mix}.
 *
 * @param function a {@link ProxFunction} or a {@link Loss}, of {@link BuiltIns#LENGTH} entries
 * @param dual a subgradient at the planted point
 */
record Term(String name, Object function, double[][] matrix, double[] shift, double[] dual) {
  private static final double PROJECTION = 1e-30;

  double[] argument(double[] x) {
    return IntStream.range(0, shift.length)
        .mapToDouble(i -> dot(matrix[i], x) - shift[i])
        .toArray();
  }

  /** Returns the point of the domain that is nearest to an argument. */
  double[] nearest(double[] r) {
    return function instanceof ProxFunction g && !Double.isFinite(value(r))
        ? prox(g, r, PROJECTION)
        : r;
  }

  double value(double[] r) {
    if (function instanceof ProxFunction g) {
      SeparableSum sum = SeparableSum.of(g, r.length);
      return IntStream.range(0, sum.pieces().size())
          .mapToDouble(
              k -> {
                double[] part = Arrays.copyOfRange(r, sum.start(k), sum.end(k));
                return sum.pieces().get(k) instanceof VectorFunction vector
                    ? vector.forLength(part.length).value(part)
                    : Arrays.stream(part).map(((ScalarFunction) sum.pieces().get(k))::value).sum();
              })
          .sum();
    }
    return function instanceof VectorLoss vector
        ? vector.value(r)
        : IntStream.range(0, r.length).mapToDouble(i -> row((Loss) function, i).value(r[i])).sum();
  }

  static double[] prox(ProxFunction g, double[] v, double step) {
    SeparableSum sum = SeparableSum.of(g, v.length);
    double[] p = new double[v.length];
    for (int k = 0; k < sum.pieces().size(); k++) {
      double[] part = Arrays.copyOfRange(v, sum.start(k), sum.end(k));
      double[] out = new double[part.length];
      ProxFunction piece = sum.pieces().get(k);
      if (piece instanceof VectorFunction vector) {
        vector.forLength(part.length).prox(part, step, out);
      } else {
        Arrays.setAll(out, i -> ((ScalarFunction) piece).prox(part[i], step));
      }
      System.arraycopy(out, 0, p, sum.start(k), out.length);
    }
    return p;
  }

  static double[] gradient(Loss loss, double[] r) {
    double[] out = new double[r.length];
    if (loss instanceof VectorLoss vector) {
      vector.gradient(r, out);
    } else {
      Arrays.setAll(out, i -> row(loss, i).derivative(r[i]));
    }
    return out;
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static ScalarLoss row(Loss loss, int i) {
    return loss instanceof LossSum sum ? sum.rows().get(i) : (ScalarLoss) loss;
  }
}
