package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.UpdatableCholesky;
import io.smartcd.core.internal.linear.BlockPenalty;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Newton's direction for a quadratic model on the blocks that are off their kinks, where the
 * penalty is smooth. It keeps its factor while those blocks stay the same, though their curvature
 * drifts.
 */
final class FaceNewton {
  // The probe of an operator's prox, as a share of its argument.
  private static final double PROBE = 1e-6;

  private final ModelSet set;
  private final BlockPenalty penalty;
  private final UpdatableCholesky factor = new UpdatableCholesky();
  // By position: the penalty's gradient, and its Hessian as diag(d) − r r' within a block.
  private final double[] slopes;
  private final double[] diagonal;
  private final double[] rankOne;
  private final int[] blockOf;
  private int[] face = {};

  FaceNewton(ModelSet set) {
    this.set = set;
    penalty = set.penalty;
    slopes = new double[set.size()];
    diagonal = new double[set.size()];
    rankOne = new double[set.size()];
    blockOf = new int[set.size()];
  }

  void forget() {
    face = new int[0];
  }

  /** Writes the direction at x, given the gradient of the model's smooth part. */
  void direction(double[] x, double[] gradient, double[] out) {
    IntStream.Builder smooth = IntStream.builder();
    for (int k = 0; k < set.blocks.length; k++) {
      if (k < set.freeCount
          || (penalty.own == null ? measureNorm(k, x) : measureOperator(k, x, gradient))) {
        IntStream.range(set.starts[k], set.starts[k + 1])
            .filter(at -> !penalty.nonnegative || at < set.freeCount || x[at] != 0)
            .forEach(smooth);
      }
    }
    int[] now = smooth.build().toArray();
    if (!Arrays.equals(now, face)) {
      face = now;
      factor.truncate(0);
      factor.append(face.length, this::writeRow);
    }
    double[] step = Arrays.stream(face).mapToDouble(at -> -gradient[at] - slopes[at]).toArray();
    factor.solve(step);
    Arrays.fill(out, 0);
    for (int row = 0; row < face.length; row++) {
      out[face[row]] = step[row];
    }
  }

  private void writeRow(int row, double[] out) {
    int at = face[row];
    double[] entries = set.hessian[at];
    for (int other = 0; other <= row; other++) {
      out[other] =
          entries[face[other]]
              - (blockOf[face[other]] == blockOf[at] ? rankOne[at] * rankOne[face[other]] : 0);
    }
    out[row] += diagonal[at];
  }

  /** The Hessian of l1 ‖x‖ is l1 (I − x x' / ‖x‖²) / ‖x‖. Returns whether the block is not 0. */
  private boolean measureNorm(int k, double[] x) {
    double norm = Vectors.norm(Arrays.copyOfRange(x, set.starts[k], set.starts[k + 1]));
    double bend = penalty.l1(set.blocks[k]) / norm;
    for (int at = set.starts[k]; at < set.starts[k + 1] && norm > 0; at++) {
      blockOf[at] = k;
      diagonal[at] = bend + penalty.ridge(set.blocks[k]);
      slopes[at] = diagonal[at] * x[at];
      rankOne[at] = Math.sqrt(bend) * x[at] / norm;
    }
    return norm > 0;
  }

  /**
   * A prox of slope J at step s belongs to a curvature of (1 / J − 1) / s, and one of slope 0 to a
   * kink.
   */
  private boolean measureOperator(int k, double[] x, double[] gradient) {
    int at = set.starts[k];
    double step = 1 / set.hessian[at][at];
    double argument = x[at] - step * gradient[at];
    double value = penalty.prox(set.blocks[k], argument, step);
    double probe = Math.copySign(PROBE * Math.abs(argument), value);
    double slope =
        Math.min(1, (penalty.prox(set.blocks[k], argument + probe, step) - value) / probe);
    diagonal[at] = slope > 1 - PROBE ? 0 : (1 / slope - 1) / step;
    slopes[at] = (argument - value) / step + diagonal[at] * (x[at] - value);
    return x[at] != 0 && value != 0 && slope > PROBE;
  }
}
