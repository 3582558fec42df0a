package io.smartcd.core.internal.sweep;

/** A change of a {@link Model}'s variables, with the products that its curvature needs. */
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
}
