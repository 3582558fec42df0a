package io.smartcd.baselines;

import io.smartcd.api.internal.linalg.Vectors;

/**
 * The last few changes of point and gradient, and the inverse Hessian that L-BFGS makes of them.
 */
final class InverseHessian {
  private final double[][] moves;
  private final double[][] changes;
  private final double[] products;
  private final double[] weights;
  private int count;
  private int next;
  private double scale = 1;

  InverseHessian(int pairs, int length) {
    moves = new double[pairs][length];
    changes = new double[pairs][length];
    products = new double[pairs];
    weights = new double[pairs];
  }

  /** Drops every pair, and takes this as the first step's length. */
  void forget(double step) {
    count = 0;
    scale = step;
  }

  void remember(double[] x, double[] newX, double[] gradient, double[] newGradient) {
    for (int j = 0; j < x.length; j++) {
      moves[next][j] = newX[j] - x[j];
      changes[next][j] = newGradient[j] - gradient[j];
    }
    products[next] = Vectors.dot(moves[next], changes[next]);
    if (products[next] > 0) {
      scale = products[next] / Vectors.dot(changes[next], changes[next]);
      next = (next + 1) % moves.length;
      count = Math.min(count + 1, moves.length);
    } else {
      count = Math.min(count, moves.length - 1);
    }
  }

  /** Writes −H × gradient, by the two-loop recursion. */
  void direction(double[] gradient, double[] out) {
    for (int j = 0; j < out.length; j++) {
      out[j] = -gradient[j];
    }
    for (int age = 1; age <= count; age++) {
      int k = Math.floorMod(next - age, moves.length);
      weights[k] = Vectors.dot(moves[k], out) / products[k];
      Vectors.add(-weights[k], changes[k], out);
    }
    for (int j = 0; j < out.length; j++) {
      out[j] *= scale;
    }
    for (int age = count; age >= 1; age--) {
      int k = Math.floorMod(next - age, moves.length);
      Vectors.add(weights[k] - Vectors.dot(changes[k], out) / products[k], moves[k], out);
    }
  }
}
