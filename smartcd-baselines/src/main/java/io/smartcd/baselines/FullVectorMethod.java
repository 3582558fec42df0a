package io.smartcd.baselines;

import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A method on whole vectors, with the matrix kernels of SMART-CD and no allocation. */
abstract class FullVectorMethod extends Method {
  private static final int POWER_ITERATIONS = 30;
  private static final double SETTLED = 1e-3;
  // Power iteration approaches a norm from below.
  private static final double MARGIN = 1.05;

  final double[] gradient;
  private final double[][] lossRows;
  private final double[][] lossGradients;
  private final double[][] coupledRows;
  private final double[][] ones;
  private final double[] product;

  FullVectorMethod(Setup setup) {
    super(setup);
    gradient = new double[x.length];
    lossRows = perLossRow();
    lossGradients = perLossRow();
    coupledRows =
        problem.coupled().stream().map(term -> new double[term.size()]).toArray(double[][]::new);
    ones =
        problem.coupled().stream()
            .map(term -> Vectors.filled(term.size(), 1))
            .toArray(double[][]::new);
    product = new double[problem.variables()];
  }

  /** Returns zeros: an array for each loss, with an entry for each of its rows. */
  final double[][] perLossRow() {
    return problem.losses().stream().map(loss -> new double[loss.size()]).toArray(double[][]::new);
  }

  /** Writes ∇f(x), and returns f(x) less its constant. */
  double gradient(double[] x, double[] out) {
    System.arraycopy(problem.linear(), 0, out, 0, x.length);
    double value = Vectors.dot(out, x);
    for (int k = 0; k < lossRows.length; k++) {
      LossRows loss = problem.losses().get(k);
      Passes.SERIAL.times(loss.columns(), x, lossRows[k]);
      value += loss.value(lossRows[k]);
      loss.gradient(lossRows[k], lossGradients[k]);
      Passes.SERIAL.addTransposeTimes(loss.columns(), lossGradients[k], out);
    }
    for (Lines q : problem.quadratics()) {
      Passes.SERIAL.times(q, x, product);
      value += Vectors.dot(product, x) / 2;
      Vectors.add(1, product, out);
    }
    for (SmoothFunction function : problem.functions()) {
      IntToDoubleFunction point = j -> x[j];
      value += function.value(point);
      for (int j = 0; j < x.length; j++) {
        out[j] += function.partial(point, j);
      }
    }
    return value;
  }

  /** Adds A'y to {@code sum}. */
  void addTransposeTimes(double[] y, double[] sum) {
    for (int k = 0; k < coupledRows.length; k++) {
      CoupledRows term = problem.coupled().get(k);
      System.arraycopy(y, term.offset(), coupledRows[k], 0, term.size());
      Passes.SERIAL.addTransposeTimes(term.columns(), coupledRows[k], sum);
    }
  }

  /** Writes prox_{step h*}(centre + step Ax) to {@code out}, which may be the centre. */
  void dualStep(double[] centre, double step, double[] x, double[] out) {
    for (int k = 0; k < coupledRows.length; k++) {
      CoupledRows term = problem.coupled().get(k);
      double[] r = coupledRows[k];
      Passes.SERIAL.times(term.columns(), x, r);
      for (int i = 0; i < r.length; i++) {
        r[i] = centre[term.offset() + i] + step * r[i];
      }
      term.h().conjugateProx(r, step, ones[k]);
      System.arraycopy(r, 0, out, term.offset(), r.length);
    }
  }

  /** Returns the Moreau envelope of h at Ax, and writes its gradient to y. */
  double envelope(double[] x, double width, double[] y) {
    double value = 0;
    for (int k = 0; k < coupledRows.length; k++) {
      CoupledRows term = problem.coupled().get(k);
      Passes.SERIAL.times(term.columns(), x, coupledRows[k]);
      value += envelope(term.h(), coupledRows[k], width, y, term.offset());
    }
    return value;
  }

  /**
   * Returns an envelope at v, which becomes the prox, and writes its gradient from an offset on.
   */
  static double envelope(CompiledSum function, double[] v, double width, double[] out, int offset) {
    System.arraycopy(v, 0, out, offset, v.length);
    function.prox(v, width);
    double value = function.value(v);
    for (int i = 0; i < v.length; i++) {
      out[offset + i] = (out[offset + i] - v[i]) / width;
      value += width * out[offset + i] * out[offset + i] / 2;
    }
    return value;
  }

  /** Replaces x by prox_{step g}(x − step × gradient). */
  void primalStep(double[] x, double step, double[] gradient) {
    Vectors.add(-step, gradient, x);
    problem.g().prox(x, step);
  }

  /**
   * Takes a primal step along the gradient plus A'y, then a dual step at the reflection 2x⁺ − x.
   */
  void primalDualStep(double t, double s, double[] reflected) {
    addTransposeTimes(y, gradient);
    System.arraycopy(x, 0, reflected, 0, x.length);
    primalStep(x, t, gradient);
    between(reflected, 2, x, reflected);
    dualStep(y, s, reflected, y);
  }

  /** Returns a Lipschitz constant of ∇f. */
  double lipschitz() {
    double sum = 0;
    for (LossRows loss : problem.losses()) {
      sum +=
          Arrays.stream(loss.curvatures()).max().orElse(0) * squaredNorm(List.of(loss.columns()));
    }
    for (Lines q : problem.quadratics()) {
      sum += Math.sqrt(squaredNorm(List.of(q)));
    }
    for (SmoothFunction function : problem.functions()) {
      sum += IntStream.range(0, product.length).mapToDouble(function::curvature).sum();
    }
    return sum;
  }

  /** Returns ‖A‖². */
  double coupling() {
    return squaredNorm(problem.coupled().stream().map(CoupledRows::columns).toList());
  }

  double squaredNorm(List<Lines> matrices) {
    double[] v = new SplittableRandom(0).doubles(product.length, -1, 1).toArray();
    double estimate = 0;
    for (int k = 0; k < POWER_ITERATIONS; k++) {
      double[] unit = Vectors.scaled(1 / Vectors.norm(v), v);
      Arrays.fill(v, 0);
      for (Lines columns : matrices) {
        Passes.SERIAL.addTransposeTimes(columns, Passes.SERIAL.times(columns, unit), v);
      }
      double before = estimate;
      estimate = Vectors.norm(v);
      if (estimate - before <= SETTLED * estimate) {
        break;
      }
    }
    return MARGIN * estimate;
  }

  /** Writes a + t (b − a) to {@code out}, which may be either. */
  static void between(double[] a, double t, double[] b, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = a[j] + t * (b[j] - a[j]);
    }
  }
}
