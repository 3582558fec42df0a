package io.smartcd.testkit;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Seeded test points, and arithmetic on them. */
final class Samples {
  /** The points that each law tries. */
  static final int TRIALS = 60;

  private final Random random = new Random(1);
  private final int length;

  Samples(int length) {
    this.length = length;
  }

  /** Returns a point of a random size; a quarter are small integers, to meet ties and kinks. */
  double[] point() {
    if (random.nextInt(4) == 0) {
      return random.ints(length, -2, 3).asDoubleStream().toArray();
    }
    return times(Math.pow(10, 4 * random.nextDouble() - 2), gaussian());
  }

  double[] gaussian() {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  /** Returns a unit vector, often along one axis or the difference of two, where kinks lie. */
  double[] direction() {
    double[] direction = gaussian();
    int kind = random.nextInt(3);
    if (kind < 2) {
      direction = new double[length];
      direction[random.nextInt(length)] = kind == 0 ? 0 : -1;
      direction[random.nextInt(length)] = 1;
    }
    return times((random.nextBoolean() ? 1 : -1) / norm(direction), direction);
  }

  double step() {
    return Math.pow(10, 4 * random.nextDouble() - 2);
  }

  /** Returns a + t b. */
  static double[] plus(double[] a, double t, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] + t * b[i]).toArray();
  }

  static double[] times(double t, double[] a) {
    return Arrays.stream(a).map(entry -> t * entry).toArray();
  }

  static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  static double distance(double[] a, double[] b) {
    return norm(plus(a, -1, b));
  }

  /** Returns where a law failed. */
  static Supplier<String> at(String what, double[] x, double step) {
    return () -> what + " at " + Arrays.toString(x) + " with step " + step;
  }
}
