package io.smartcd.core.internal.engine.proxnewton;

import java.util.Arrays;

/**
 * A change of a {@link QuadraticSubproblem}'s variables, with the products that its curvature
 * needs.
 */
final class Direction {
  final double[] x;
  // What the Hessian keeps of it.
  final double[] image;
  // a·x, and p·x for the centring.
  double sum;
  double common;

  Direction(int variables, int imageLength) {
    x = new double[variables];
    image = new double[imageLength];
  }

  void clear() {
    Arrays.fill(x, 0);
    Arrays.fill(image, 0);
    sum = 0;
    common = 0;
  }
}
