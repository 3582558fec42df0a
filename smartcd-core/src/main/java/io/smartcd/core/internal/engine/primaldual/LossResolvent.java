package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.BandGram;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.UpdatableCholesky;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The prox of φ(Mx) in the metric ρD, for a wide M. By Woodbury's identity it is x = p − D⁻¹M'v /
 * ρ, where the slopes v solve v = ∇φ(Mp − Gv / ρ) for G = MD⁻¹M'. Newton's method finds them, with
 * an old factor of ρI + SGS for S² = ∇²φ. One step is exact for a quadratic φ.
 */
final class LossResolvent {
  // These are not tuned. The steps end once the residual has fallen to this share.
  private static final double SOLVED = 1e-3;
  private static final int MOST_STEPS = 30;
  // The factor is renewed after a step that leaves this share of it.
  private static final double SLOW = 0.5;
  private static final int MOST_HALVINGS = 20;

  private final LossRows loss;
  // The lower triangle of G in the first metric.
  private final double[][] first;
  private final DenseLines gram;
  private final Passes passes;
  private final BooleanSupplier stopped;
  private final boolean quadratic;
  private final UpdatableCholesky factor = new UpdatableCholesky();
  private final double[] roots;
  private final double[] slopes;
  private final double[] image;
  private double factoredAt = Double.NaN;

  LossResolvent(LossRows loss, double[] metric, Passes passes, BooleanSupplier stopped) {
    this.stopped = stopped;
    this.loss = loss;
    this.passes = passes;
    int size = loss.size();
    first = gram(Vectors.counting(metric.length), metric);
    gram = new DenseLines(new double[size][size], size);
    mix(1, first);
    quadratic = loss.isQuadratic();
    roots = new double[size];
    slopes = new double[size];
    image = new double[size];
  }

  /** Returns v, which the next solve overwrites. */
  double[] slopes() {
    return slopes;
  }

  /** Returns Gv. */
  double[] image() {
    return image;
  }

  double[] times(double[] v) {
    return passes.times(gram, v);
  }

  /** Takes the first metric on some columns, and a multiple of it on the others. */
  void refocus(int[] kept, double[] metric, double multiple) {
    mix(1 / multiple, gram(kept, metric));
    System.arraycopy(times(slopes), 0, image, 0, image.length);
    factoredAt = Double.NaN;
  }

  private double[][] gram(int[] chosen, double[] metric) {
    return BandGram.ofRows(
        (DenseLines) loss.columns().select(chosen),
        Arrays.stream(chosen).mapToDouble(j -> 1 / metric[j]).toArray(),
        passes.team(),
        stopped);
  }

  /** Makes G a share of the first one, and the rest of another. */
  private void mix(double share, double[][] other) {
    for (int i = 0; i < gram.count(); i++) {
      for (int k = 0; k <= i; k++) {
        gram.line(i)[k] = share * first[i][k] + (1 - share) * other[i][k];
        gram.line(k)[i] = gram.line(i)[k];
      }
    }
  }

  /** Finds v, given Mp. */
  void solve(double[] scores, double rho) {
    double[] r = new double[slopes.length];
    double[] residual = new double[r.length];
    double initial = 0;
    double last = Double.POSITIVE_INFINITY;
    for (int step = 0; step < (quadratic ? 1 : MOST_STEPS); step++) {
      loss.gradient(Vectors.less(scores, 1 / rho, image, r), residual);
      Vectors.add(-1, slopes, residual);
      double size = Vectors.norm(residual);
      initial = step == 0 ? size : initial;
      if (size <= SOLVED * initial) {
        return;
      }
      if (rho != factoredAt || size > SLOW * last) {
        factor(r, rho);
      }
      last = size;
      // Δv = F − S (ρI + SGS)⁻¹ SG F, for the residual F.
      double[] correction = times(residual);
      Arrays.setAll(correction, i -> roots[i] * correction[i]);
      factor.solve(correction);
      Arrays.setAll(residual, i -> residual[i] - roots[i] * correction[i]);
      double[] change = times(residual);
      double length = quadratic ? 1 : length(r, residual, change, rho);
      Vectors.add(length, residual, slopes);
      Vectors.add(length, change, image);
    }
  }

  /**
   * Halves a step until φ(r) + v'Gv / 2ρ, the prox's objective, is no steeper at its end than it
   * was falling.
   */
  private double length(double[] r, double[] step, double[] change, double rho) {
    double falling = derivative(r, step, change, rho, 0);
    double length = 1;
    for (int k = 0;
        k < MOST_HALVINGS && derivative(r, step, change, rho, length) > -falling / 2;
        k++) {
      length /= 2;
    }
    return length;
  }

  private double derivative(double[] r, double[] step, double[] change, double rho, double length) {
    double[] gradient = new double[r.length];
    loss.gradient(Vectors.less(r, length / rho, change, new double[r.length]), gradient);
    return Vectors.dot(change, slopes)
        + length * Vectors.dot(change, step)
        - Vectors.dot(change, gradient);
  }

  private void factor(double[] r, double rho) {
    ScalarLoss[] rows = loss.scalars();
    Arrays.setAll(
        roots,
        i ->
            Math.sqrt(
                quadratic ? rows[i].curvature() : Math.max(0, rows[i].secondDerivative(r[i]))));
    factor.truncate(0);
    factor.append(
        roots.length,
        (row, out) -> {
          double[] line = gram.line(row);
          for (int k = 0; k <= row; k++) {
            out[k] = roots[row] * line[k] * roots[k];
          }
          out[row] += rho;
        });
    factoredAt = rho;
  }
}
