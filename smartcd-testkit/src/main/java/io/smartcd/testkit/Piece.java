package io.smartcd.testkit;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One piece of an operator, scalar or vector, seen as a function of an array. */
record Piece(ProxFunction original, VectorFunction function, int length) {
  /** Returns the pieces, a scalar function counting once for each of its entries. */
  static List<Piece> inOrder(SeparableSum sum) {
    List<Piece> pieces = new ArrayList<>();
    for (int k = 0; k < sum.pieces().size(); k++) {
      int length = sum.end(k) - sum.start(k);
      if (sum.pieces().get(k) instanceof ScalarFunction scalar) {
        pieces.addAll(Collections.nCopies(length, new Piece(scalar, new Lifted(scalar), 1)));
      } else {
        VectorFunction vector = (VectorFunction) sum.pieces().get(k);
        pieces.add(new Piece(vector, vector.forLength(length), length));
      }
    }
    return pieces;
  }

  /** Returns the distinct pieces. */
  static List<Piece> of(SeparableSum sum) {
    return inOrder(sum).stream().distinct().toList();
  }

  double value(double[] x) {
    return function.value(x);
  }

  double[] prox(double[] x, double step) {
    double[] out = unwritten();
    function.prox(x, step, out);
    return out;
  }

  double[] conjugateProx(double[] y, double step) {
    double[] out = unwritten();
    function.conjugateProx(y.clone(), step, out);
    return out;
  }

  /** Returns the subgradient at prox(x, step), which is (x − prox) / step. */
  double[] subgradient(double[] x, double step) {
    return conjugateProx(Samples.times(1 / step, x), 1 / step);
  }

  /** A solver reuses its arrays, so a method must not rely on what they hold. */
  private double[] unwritten() {
    double[] out = new double[length];
    Arrays.fill(out, Double.NaN);
    return out;
  }

  private record Lifted(ScalarFunction scalar) implements VectorFunction {
    @Override
    public double value(double[] x) {
      return scalar.value(x[0]);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      out[0] = scalar.prox(x[0], step);
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      out[0] = scalar.conjugateProx(y[0], step);
    }

    @Override
    public double conjugate(double[] slope) {
      double inside = Math.max(scalar.minSlope(), Math.min(scalar.maxSlope(), slope[0]));
      return scalar.conjugate(
          Math.abs(inside - slope[0]) <= ProxLaws.ROUNDING * (1 + Math.abs(inside))
              ? inside
              : slope[0]);
    }

    @Override
    public double kinkMargin(double[] x, double[] slope) {
      return scalar.kinkMargin(x[0], slope[0]);
    }
  }
}
