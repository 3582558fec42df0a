package io.smartcd.api.internal.linalg;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.check.Require;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches a square Q for negative curvature: among its minors of order one and two, then by
 * conjugate gradients, which must meet some to converge on an indefinite Q.
 */
public final class Curvature {
  /** The share of its diagonal by which Q may fall short of convex, for rounding in arithmetic. */
  public static final double SHIFT = 1e-9;

  private static final double ROUNDING = 1e-12;
  private static final int MOST_STEPS = 300;
  private static final int MOST_NAMES = 6;

  private Curvature() {}

  /** Returns whether the search finds no negative curvature in a symmetric Q. */
  public static boolean seemsConvex(Matrix q) {
    return downwardDirection(q) == null;
  }

  /**
   * Fails unless Q is symmetric and seems convex.
   *
   * @param negated whether the user's matrix is −Q, which is to be concave
   */
  public static void require(Matrix q, IntFunction<String> names, boolean negated) {
    Require.that(q.rows() == q.columns(), "Q must be square, not %s x %s", q.rows(), q.columns());
    q.forEachNonzero(
        (i, j, value) -> {
          if (Math.abs(q.get(j, i) - value) > ROUNDING * Math.abs(value)) {
            throw new InvalidInputException(
                "Q is not symmetric at (" + names.apply(i) + ", " + names.apply(j) + ")");
          }
        });
    double[] direction = downwardDirection(q);
    if (direction != null) {
      double curvature = steepen(q, direction);
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s: it has the curvature %.3g along a unit direction mostly in %s",
              negated ? "Q is not concave, so the maximisation is not convex" : "Q is not convex",
              negated ? -curvature : curvature,
              heaviest(direction, names)));
    }
  }

  private static double @Nullable [] downwardDirection(Matrix q) {
    double[] roots = new double[q.rows()];
    for (int j = 0; j < roots.length; j++) {
      roots[j] = Math.sqrt(q.get(j, j));
      if (Double.isNaN(roots[j])) {
        double[] axis = new double[roots.length];
        axis[j] = 1;
        return axis;
      }
    }
    int[] pair = {-1, -1};
    q.forEachNonzero(
        (i, j, value) -> {
          if (pair[0] < 0 && Math.abs(value) > (1 + SHIFT) * roots[i] * roots[j]) {
            pair[0] = i;
            pair[1] = j;
          }
        });
    if (pair[0] < 0) {
      return conjugateGradients(q, roots);
    }
    int i = pair[0];
    int j = pair[1];
    double angle = lowestAngle(q.get(i, i), q.get(i, j), q.get(j, j));
    double[] direction = new double[roots.length];
    direction[i] = Math.cos(angle);
    direction[j] = Math.sin(angle);
    return direction;
  }

  /** Runs on Q scaled to a unit diagonal, plus the shift. */
  private static double @Nullable [] conjugateGradients(Matrix q, double[] roots) {
    int n = roots.length;
    double[] residual = new SplittableRandom(0).doubles(n, -1, 1).toArray();
    double[] direction = residual.clone();
    double[] scaled = new double[n];
    double size = dot(residual, residual);
    for (int step = 0; step < Math.min(MOST_STEPS, 2 * n) && size > ROUNDING * ROUNDING; step++) {
      Arrays.setAll(scaled, j -> roots[j] > 0 ? direction[j] / roots[j] : 0);
      double[] image = q.times(scaled);
      Arrays.setAll(
          image, j -> roots[j] > 0 ? image[j] / roots[j] + SHIFT * direction[j] : direction[j]);
      double curvature = dot(direction, image);
      if (curvature < 0) {
        return scaled;
      }
      double length = size / curvature;
      Arrays.setAll(residual, j -> residual[j] - length * image[j]);
      double ratio = dot(residual, residual) / size;
      size *= ratio;
      Arrays.setAll(direction, j -> residual[j] + ratio * direction[j]);
    }
    return null;
  }

  /**
   * Turns d towards the lowest eigenvector by conjugate gradients on the unit sphere, and returns
   * d'Qd for the unit d. The first direction found may barely bend down.
   */
  private static double steepen(Matrix q, double[] d) {
    double[] search = new double[d.length];
    double[] gradient = new double[d.length];
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; ; step++) {
      normalize(d);
      double[] image = q.times(d);
      double curvature = dot(d, image);
      Arrays.setAll(gradient, j -> image[j] - curvature * d[j]);
      double size = dot(gradient, gradient);
      if (step == MOST_STEPS || !(size > ROUNDING * curvature * curvature)) {
        return curvature;
      }
      double ratio = size / previous;
      double along = dot(search, d);
      previous = size;
      Arrays.setAll(search, j -> gradient[j] + ratio * (search[j] - along * d[j]));
      double[] across = search.clone();
      normalize(across);
      double angle = lowestAngle(curvature, dot(across, image), dot(across, q.times(across)));
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      Arrays.setAll(d, j -> cos * d[j] + sin * across[j]);
    }
  }

  /** Returns the t for which (cos t, sin t) is the lowest eigenvector of [a b; b c]. */
  private static double lowestAngle(double a, double b, double c) {
    return Math.atan2(-2 * b, c - a) / 2;
  }

  /** Names the variables whose weight is at least a tenth of the largest. */
  private static String heaviest(double[] direction, IntFunction<String> names) {
    double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
    List<Integer> heavy =
        IntStream.range(0, direction.length)
            .filter(j -> Math.abs(direction[j]) >= largest / 10)
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -Math.abs(direction[j])))
            .toList();
    return (heavy.size() == 1 ? "variable " : "variables ")
        + heavy.stream()
            .limit(MOST_NAMES)
            .sorted()
            .map(names::apply)
            .collect(Collectors.joining(", "))
        + (heavy.size() > MOST_NAMES ? " and " + (heavy.size() - MOST_NAMES) + " more" : "");
  }

  private static void normalize(double[] v) {
    double length = Arrays.stream(v).reduce(0, Math::hypot);
    Arrays.setAll(v, j -> v[j] / length);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }
}
