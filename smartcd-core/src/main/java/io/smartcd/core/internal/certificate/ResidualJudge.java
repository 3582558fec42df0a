package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The primal and dual residuals of a point, beside its {@link Sizes}. */
final class ResidualJudge {
  // What counts as rounding, as a share: of a node's magnitude, of the terms of a variable's dual,
  // and of a length or a price.
  static final double OF_MAGNITUDE = 8 * Math.ulp(1.0);
  private static final double OF_TERMS = 1e-12;
  private static final double OF_TYPICAL = 1e-13;

  // Where every constraint is active, this share of the magnitudes is the only length there is.
  private static final double LEAST_LENGTH = 1e-7;
  // A point that has run off has huge sizes, which must excuse nothing. So they count only up to
  // this multiple of the data's own.
  private static final double FARTHEST = 1e3;
  // Far from the origin, the rounding of a point that much further could hide the whole gradient.
  private static final double FARTHEST_FOR_NOISE = 10;

  /**
   * One residual.
   *
   * @param relative its largest entry beyond rounding, over that entry's size
   * @param cost what it could change in the objective
   */
  record Measure(double relative, double cost) {
    static final Measure NONE = new Measure(0, 0);

    boolean isRounding() {
      return relative == 0;
    }
  }

  private final Sizes sizes;
  private final Origin origin;
  private final Sizes atOrigin;
  private final int variables;
  private final double[] magnitudes;
  private final double[] curvatures;

  ResidualJudge(CompiledProblem problem, Sizes sizes, Origin origin) {
    this.origin = origin;
    this.sizes = sizes;
    atOrigin = origin.sizes();
    variables = problem.variables();
    curvatures = problem.nodes().curvatures();
    magnitudes = new double[curvatures.length];
    Arrays.setAll(magnitudes, k -> limited(sizes.magnitude(k), k));
  }

  Sizes sizes() {
    return sizes;
  }

  /** Returns the objective's own variation, or 0 at a point that has run off. */
  double variation() {
    return IntStream.range(0, variables).allMatch(j -> magnitudes[j] == sizes.magnitude(j))
        ? sizes.variation()
        : 0;
  }

  Measure primal(double[] violations, double[] duals) {
    double relative = 0;
    double cost = 0;
    for (int k = 0; k < violations.length; k++) {
      if (violations[k] != 0) {
        double length = limited(sizes.length(k), k) + LEAST_LENGTH * magnitudes[k];
        relative =
            Math.max(
                relative, (violations[k] - OF_MAGNITUDE * magnitudes[k]) / length - OF_TYPICAL);
        cost += violations[k] * duals[k];
      }
    }
    return new Measure(relative, cost);
  }

  Measure dual(double[] residual, double objective) {
    double[] roundings = new double[magnitudes.length];
    Arrays.setAll(
        roundings,
        k ->
            OF_MAGNITUDE
                * (atOrigin.extent(k) > 0
                    ? Math.min(magnitudes[k], FARTHEST_FOR_NOISE * atOrigin.extent(k))
                    : magnitudes[k]));
    double[] noise = sizes.dualChanges(roundings);
    // What the objective has gained from the residual, on the way to a point that has run off.
    double ranOff = 0;
    double relative = 0;
    double cost = 0;
    for (int j = 0; j < residual.length; j++) {
      if (residual[j] != 0) {
        // Where f curves by itself, its gradient has no terms but is small beside this.
        double typical =
            sizes.price(j)
                + Math.min(
                    Math.sqrt(curvatures[j] * Math.abs(objective)),
                    curvatures[j] * atOrigin.extent(j));
        double most = FARTHEST * origin.slope(j);
        double rounding =
            noise[j]
                + Math.min(
                    OF_TERMS * sizes.terms(j) + OF_TYPICAL * typical, OF_TERMS * FARTHEST * most);
        relative =
            Math.max(
                relative,
                (Math.abs(residual[j]) - rounding) / Math.min(sizes.terms(j) + typical, most));
        cost += Math.abs(residual[j]) * sizes.reach(j);
        ranOff +=
            residual[j]
                * Math.copySign(
                    Math.max(0, sizes.magnitude(j) - FARTHEST * atOrigin.extent(j)),
                    sizes.value(j));
      }
    }
    return new Measure(relative, cost + Math.abs(ranOff));
  }

  /** Returns the change of the objective that the rounding of the point can cause. */
  double resolution() {
    double[] moves = new double[magnitudes.length];
    Arrays.setAll(moves, k -> atOrigin.extent(k) > 0 ? RelativeGap.RESOLUTION * magnitudes[k] : 0);
    return Vectors.sum(sizes.objectiveChanges(moves));
  }

  /** Data with no extent has no size of its own, and sets no limit. */
  private double limited(double size, int node) {
    return atOrigin.extent(node) > 0 ? Math.min(size, FARTHEST * atOrigin.extent(node)) : size;
  }
}
