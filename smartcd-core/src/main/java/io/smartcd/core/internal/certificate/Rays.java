package io.smartcd.core.internal.certificate;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies, on the original data, a Farkas certificate of infeasibility or a direction of
 * recession.
 *
 * <p>Both proofs say that a sum of support functions is negative. For multipliers d it is that of
 * the domain of h at d plus that of the domain of g at −A'd. For a direction d of x it is c·d, plus
 * that of the slopes of g at d and of h at Ad, with Md and Qd zero.
 *
 * <p>An entry of the product that would make the sum infinite is forgiven only if it is the
 * rounding left by cancellation, and could not undo the proof even at a point a million times
 * larger.
 */
public final class Rays {
  // Iterates leave small entries where the true ray has zeros, so several cut-offs are tried.
  private static final double[] CUT_OFFS = {1e-12, 1e-8, 1e-5, 1e-2};
  private static final double CANCELLED = 1e-12;
  private static final double MARGIN = 1e-8;
  private static final double SAFETY = 1e6;

  private final CompiledProblem problem;
  private final List<Lines> matrices = new ArrayList<>();
  private final int allRows;
  private final Intervals variableDomain;
  private final Intervals rowDomain;
  private final Intervals variableSlopes;
  private final Intervals rowSlopes;
  private final double[] rowSizes;
  private final double[] columnSizes;

  /** Finds the problem's domains and slopes. The rows of A come first, then those of M and Q. */
  public Rays(CompiledProblem problem) {
    this.problem = problem;
    problem.coupled().forEach(term -> matrices.add(term.columns()));
    problem.losses().forEach(loss -> matrices.add(loss.columns()));
    matrices.addAll(problem.quadratics());
    allRows = matrices.stream().mapToInt(Lines::length).sum();
    variableDomain = new Intervals(problem.variables()).withDomain(problem.g(), 0);
    variableSlopes = new Intervals(problem.variables()).withSlopes(problem.g(), 0);
    rowDomain = new Intervals(allRows);
    rowSlopes = new Intervals(allRows);
    for (CoupledRows term : problem.coupled()) {
      rowDomain.withDomain(term.h(), term.offset());
      rowSlopes.withSlopes(term.h(), term.offset());
    }
    rowSizes = new double[allRows];
    columnSizes = new double[problem.variables()];
    multiply(Vectors.filled(columnSizes.length, 1), false, new double[allRows], rowSizes);
    multiply(Vectors.filled(allRows, 1), true, new double[columnSizes.length], columnSizes);
  }

  /** Returns multipliers near the candidate that prove infeasibility, or null. */
  public double @Nullable [] infeasibility(double[] candidate, double[] x) {
    for (double cutOff : CUT_OFFS) {
      double[] d = cleaned(Arrays.copyOf(candidate, allRows), rowSizes, rowDomain, cutOff);
      if (proves(d, rowDomain, new double[allRows], true, variableDomain, x)) {
        return Arrays.copyOf(d, candidate.length);
      }
    }
    return null;
  }

  /** Returns multipliers that prove that some empty row of A cannot be 0, or null. */
  public double @Nullable [] impossibleEmptyRow() {
    double[] sides = new double[problem.coupledRows()];
    for (int i = 0; i < sides.length; i++) {
      if (rowSizes[i] == 0) {
        sides[i] = rowDomain.support(i, 1) < 0 ? 1 : rowDomain.support(i, -1) < 0 ? -1 : 0;
      }
    }
    return Vectors.areAll(sides, 0) ? null : sides;
  }

  /** Returns a direction near the candidate along which the objective falls for ever, or null. */
  public double @Nullable [] descent(double[] candidate, double[] y) {
    for (double cutOff : problem.functions().isEmpty() ? CUT_OFFS : new double[0]) {
      double[] d = cleaned(candidate, columnSizes, variableSlopes, cutOff);
      if (proves(
          d, variableSlopes, problem.linear(), false, rowSlopes, Arrays.copyOf(y, allRows))) {
        return d;
      }
    }
    return null;
  }

  /** Starts the problem of finding any point within the constraints, or just the scalar ones. */
  public ProblemBuilder feasibilityProblem(boolean withGroups) {
    ProblemBuilder builder =
        Problem.builder().separable(domain(problem.g(), variableDomain, 0, withGroups));
    for (CoupledRows term : problem.coupled()) {
      builder.coupled(
          domain(term.h(), rowDomain, term.offset(), withGroups),
          new StoredMatrix(term.columns(), false));
    }
    return builder;
  }

  private static SeparableSum domain(
      CompiledSum pieces, Intervals scalars, int offset, boolean withGroups) {
    SeparableSum.Builder sum = SeparableSum.builder();
    int from = 0;
    for (Group group : pieces.groups()) {
      if (withGroups && !group.function().isLipschitz()) {
        sum.add(scalars.asConstraint(offset + from, offset + group.from()), group.from() - from);
        sum.add(new GroupDomain(group.function()), group.to() - group.from());
        from = group.to();
      }
    }
    int length = pieces.scalars().length;
    return sum.add(scalars.asConstraint(offset + from, offset + length), length - from).build();
  }

  private boolean proves(
      double[] d,
      Intervals own,
      double[] linear,
      boolean transposed,
      Intervals other,
      double[] point) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < d.length; i++) {
      sum += own.support(i, d[i]) + linear[i] * d[i];
      size += Math.abs(own.support(i, d[i])) + Math.abs(linear[i] * d[i]);
    }
    double[] image = new double[point.length];
    double[] parts = new double[point.length];
    multiply(d, transposed, image, parts);
    double worstShare = 0;
    double doubt = 0;
    for (int i = 0; i < image.length; i++) {
      double term = other.support(i, transposed ? -image[i] : image[i]);
      if (Double.isFinite(term)) {
        sum += term;
        size += term == 0 ? 0 : Math.abs(term / image[i]) * parts[i];
      } else {
        worstShare = Math.max(worstShare, Math.abs(image[i]) / parts[i]);
        doubt += Math.abs(image[i] * point[i]);
      }
    }
    return worstShare <= CANCELLED && -sum > MARGIN * size + SAFETY * (worstShare * size + doubt);
  }

  /** Writes the product of the stacked matrices, or their transpose, and the same in magnitudes. */
  private void multiply(double[] d, boolean transposed, double[] image, double[] parts) {
    int offset = 0;
    for (Lines columns : matrices) {
      for (int j = 0; j < columns.count(); j++) {
        for (int k = 0; k < columns.entries(j); k++) {
          int i = offset + columns.index(j, k);
          double product = columns.value(j, k) * d[transposed ? i : j];
          image[transposed ? j : i] += product;
          parts[transposed ? j : i] += Math.abs(product);
        }
      }
      offset += columns.length();
    }
  }

  /** Returns the candidate without its small or impossible entries, with a largest entry of 1. */
  private static double[] cleaned(
      double[] candidate, double[] sizes, Intervals allowed, double cutOff) {
    double[] d = new double[candidate.length];
    Arrays.setAll(d, i -> Double.isFinite(allowed.support(i, candidate[i])) ? candidate[i] : 0);
    double largest =
        IntStream.range(0, d.length).mapToDouble(i -> Math.abs(d[i]) * sizes[i]).max().orElse(0);
    Arrays.setAll(d, i -> sizes[i] == 0 || Math.abs(d[i]) * sizes[i] > cutOff * largest ? d[i] : 0);
    double top = Arrays.stream(d).map(Math::abs).max().orElse(0);
    return top > 0 ? Vectors.scaled(1 / top, d) : d;
  }
}
