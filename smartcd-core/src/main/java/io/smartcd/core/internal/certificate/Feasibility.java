package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * The relative primal residual. It is the larger of two ratios of the violation to the data's
 * scale: with the rows as given, and with each row of unit norm, so that a small row cannot hide.
 */
final class Feasibility {
  private final List<Measure> measures;
  // The rows that are empty, or whose norm is lost to underflow or overflow. They must hold
  // exactly.
  private final BitSet exact = new BitSet();

  /** Takes Ax and its nearest feasible point at the origin, which give the right-hand sides. */
  Feasibility(CompiledProblem problem, double[] images, double[] nearest) {
    double[] normalising = new double[images.length];
    for (CoupledRows term : problem.coupled()) {
      double[] sizes = new double[term.size()];
      for (int j = 0; j < problem.variables(); j++) {
        term.columns().addSquaresTo(j, 1, sizes);
      }
      for (int i = 0; i < sizes.length; i++) {
        boolean known = sizes[i] >= Vectors.LEAST_SQUARE && Double.isFinite(sizes[i]);
        normalising[term.offset() + i] = known ? 1 / sizes[i] : 1;
        exact.set(term.offset() + i, !known);
      }
      // A group's violation is shared among its rows, the empty ones too.
      for (Group group : term.h().groups()) {
        if (exact.nextClearBit(term.offset() + group.from()) < term.offset() + group.to()) {
          exact.clear(term.offset() + group.from(), term.offset() + group.to());
        }
      }
    }
    measures =
        Stream.of(Vectors.filled(images.length, 1), normalising)
            .map(weights -> new Measure(problem, weights, images, nearest))
            .toList();
  }

  double residual(double[] images, double[] nearest, double[] x) {
    if (exact.stream().anyMatch(i -> images[i] != nearest[i])) {
      return 1;
    }
    return measures.stream().mapToDouble(m -> m.residual(images, nearest, x)).max().orElseThrow();
  }

  private static final class Measure {
    private final double[] weights;
    private final double[] columnSizes;
    private final double atOrigin;

    Measure(CompiledProblem problem, double[] weights, double[] images, double[] nearest) {
      this.weights = weights;
      columnSizes = new double[problem.variables()];
      for (CoupledRows term : problem.coupled()) {
        double[] part = term.part(weights);
        Arrays.setAll(columnSizes, j -> columnSizes[j] + term.columns().squaredNorm(j, part));
      }
      atOrigin = norm(weights, i -> images[i] - nearest[i]);
    }

    double residual(double[] images, double[] nearest, double[] x) {
      double violation = norm(weights, i -> images[i] - nearest[i]);
      double sides =
          Math.max(atOrigin, norm(weights, i -> images[i] == nearest[i] ? 0 : nearest[i]));
      // Homogeneous constraints have only the size of Ax's parts. It is capped, so that a point
      // cannot pass by running off to infinity.
      double parts = Math.min(1, norm(columnSizes, j -> x[j]));
      double scale = Math.max(parts, sides > 0 ? sides : GeneralCertifier.FLOOR);
      return violation / scale;
    }

    private static double norm(double[] weights, IntToDoubleFunction entry) {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        double value = entry.applyAsDouble(i);
        sum += weights[i] * value * value;
      }
      return Math.sqrt(sum);
    }
  }
}
