package io.smartcd.core.internal.certificate;

import io.smartcd.api.Point;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** What the certificate takes from the data alone, whatever the point. */
final class Origin {
  /** The factor, 1 or −1, from the objective that is minimised to the one that is reported. */
  final double sign;

  /**
   * The sum of the sizes of the objective's parts at x = 0. It only says when to look for a floor.
   */
  final double magnitude;

  /** Whether the squares in a loss underflow, so that it seems to be 0 everywhere. */
  final boolean underflows;

  private final Supplier<Sizes> sizes;
  private final Supplier<double[]> slopes;
  private final Supplier<Double> leastValues;

  Origin(CompiledProblem problem) {
    sign = problem.source().isNegated() ? -1 : 1;
    double sum = Math.abs(problem.source().constant());
    for (LossRows loss : problem.losses()) {
      sum += Math.abs(loss.value(new double[loss.size()]));
    }
    sum += Vectors.l1Norm(new FenchelYoung(problem.g(), new double[problem.variables()]).values);
    for (CoupledRows term : problem.coupled()) {
      sum += Vectors.l1Norm(new FenchelYoung(term.h(), new double[term.size()]).values);
    }
    magnitude = sum;
    underflows = sum < Vectors.LEAST_SQUARE && Underflow.hidesALoss(problem);
    sizes = new Lazy<>(() -> new Sizes(problem, Point.of(problem.origin())));
    slopes = new Lazy<>(() -> sizes().slopes());
    leastValues = new Lazy<>(() -> leastValues(problem));
  }

  Sizes sizes() {
    return sizes.get();
  }

  /**
   * Returns the objective's slope over the extent of the data, in a node's units, or infinity if it
   * has none.
   */
  double slope(int node) {
    return slopes.get()[node] > 0 ? slopes.get()[node] : Double.POSITIVE_INFINITY;
  }

  /** Returns the bound from duals of 0, which is the sum of the terms' least values, or NaN. */
  double trivialBound() {
    return leastValues.get();
  }

  private static double leastValues(CompiledProblem problem) {
    DoubleStream.Builder conjugates = DoubleStream.builder().add(-problem.source().constant());
    addConjugates(problem.g(), Vectors.scaled(-1, problem.linear()), conjugates);
    problem.coupled().forEach(term -> addConjugates(term.h(), new double[term.size()], conjugates));
    for (LossRows loss : problem.losses()) {
      Arrays.stream(loss.scalars()).forEach(row -> conjugates.add(row.conjugate(0)));
      VectorLoss vector = loss.vector();
      conjugates.add(vector == null ? 0 : vector.conjugate(new double[loss.size()]));
    }
    double[] terms =
        conjugates.add(problem.functions().isEmpty() ? 0 : Double.NaN).build().toArray();
    double bound = -Vectors.compensatedSum(terms) - RelativeGap.ROUNDING * Vectors.l1Norm(terms);
    return Double.isFinite(bound) ? bound : Double.NaN;
  }

  private static void addConjugates(
      CompiledSum sum, double[] slopes, DoubleStream.Builder conjugates) {
    double[] values = new double[slopes.length];
    sum.loops().conjugates(slopes, values);
    Arrays.stream(values).forEach(conjugates);
    sum.groups().forEach(group -> conjugates.add(group.function().conjugate(group.load(slopes))));
  }
}
