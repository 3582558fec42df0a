package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.Nodes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies, on the original data, a Farkas certificate of infeasibility or a direction of
 * recession.
 *
 * <p>Both proofs say that a sum over the nodes is negative. For multipliers d it is that of the
 * domains' support functions at (−A'd, d). For a direction d of x it is c·d plus that of the
 * recession functions at (d, Kd), with Qd zero. A logarithm needs only a sum of 0.
 *
 * <p>An entry of the product that would make the sum infinite is forgiven only if it is the
 * rounding left by cancellation, and could not undo the proof even if it were a million times
 * larger.
 */
public final class Rays {
  // Iterates leave small entries where the true ray has zeros, so several cut-offs are tried.
  private static final double[] CUT_OFFS = {1e-12, 1e-8, 1e-5, 1e-2};
  private static final double CANCELLED = 1e-12;
  private static final double MARGIN = 1e-8;
  private static final double SAFETY = 1e6;

  // Its inverse dwarfs the position of any set.
  private static final double PROJECTION_STEP = 1e-50;

  private final CompiledProblem problem;
  private final Nodes nodes;
  private final Supplier<CompiledSum> supports;
  private final Supplier<CompiledSum> recessions;

  /**
   * A ray over all the nodes: in the functions' domains, with the sizes of each entry's terms and
   * what was forgiven.
   */
  private static final class Image {
    final double[] entries;
    final double[] terms;
    final double[] forgiven;
    double worstShare;

    Image(CompiledSum functions, double[] product, double[] terms) {
      this.terms = terms;
      entries = projected(functions, product);
      forgiven = product.clone();
      Vectors.add(-1, entries, forgiven);
      functions
          .groups()
          .forEach(
              group ->
                  Arrays.fill(terms, group.from(), group.to(), Vectors.maxNorm(group.load(terms))));
      for (int k = 0; k < terms.length; k++) {
        forgive(forgiven[k], terms[k]);
      }
    }

    void forgive(double entry, double size) {
      worstShare = entry == 0 ? worstShare : Math.max(worstShare, Math.abs(entry) / size);
    }
  }

  public Rays(CompiledProblem problem) {
    this.problem = problem;
    nodes = problem.nodes();
    supports = new Lazy<>(() -> new CompiledSum(Limits.supports(nodes)));
    recessions = new Lazy<>(() -> new CompiledSum(Limits.recessions(problem)));
  }

  /**
   * Returns multipliers near the candidate that prove infeasibility, or null. The sum is taken
   * about x.
   */
  public double @Nullable [] infeasibility(double[] candidate, double[] x) {
    double[] placed = new double[nodes.count()];
    System.arraycopy(candidate, 0, placed, nodes.firstCoupled(), candidate.length);
    double[] last = {};
    for (double cutOff : CUT_OFFS) {
      double[] d = cleaned(supports.get(), placed, nodes.units()::of, cutOff);
      if (!Arrays.equals(d, last)) {
        Image image = image(supports.get(), d, true);
        if (image.worstShare <= CANCELLED
            && (conflicts(image, x) || conflicts(image, problem.origin()))) {
          return Arrays.copyOfRange(d, nodes.firstCoupled(), d.length);
        }
      }
      last = d;
    }
    return null;
  }

  /** Returns a direction near the candidate along which the objective falls for ever, or null. */
  public double @Nullable [] descent(double[] candidate, double[] y) {
    double[] placed = Arrays.copyOf(candidate, nodes.count());
    double[] last = {};
    for (double cutOff : problem.functions().isEmpty() ? CUT_OFFS : new double[0]) {
      double[] d = cleaned(recessions.get(), placed, k -> 1 / nodes.units().of(k), cutOff);
      if (!Arrays.equals(d, last) && descends(image(recessions.get(), d, false), y)) {
        return Arrays.copyOf(d, candidate.length);
      }
      last = d;
    }
    return null;
  }

  private boolean conflicts(Image image, double[] x) {
    double[] values = nodes.values(x);
    double[] sums = supports.get().values(image.entries);
    double cancelled = Vectors.l1Norm(sums);
    for (int k = 0; k < values.length; k++) {
      Group group = supports.get().groupAt(k);
      sums[group == null ? k : group.from()] -= image.entries[k] * values[k];
      cancelled += image.terms[k] * Math.abs(values[k]);
    }
    double size = Vectors.l1Norm(sums);
    // A conflict must exceed the violation that a certificate takes for rounding.
    return -Vectors.sum(sums)
        > (MARGIN + SAFETY * image.worstShare) * size + ResidualJudge.OF_MAGNITUDE * cancelled;
  }

  private boolean descends(Image image, double[] y) {
    double[] d = image.entries;
    double[] curved = new double[problem.variables()];
    double[] terms = new double[curved.length];
    nodes.forEachQuadraticEntry(
        (i, j, value) -> {
          curved[i] += value * d[j];
          terms[i] += Math.abs(value * d[j]);
        });
    IntStream.range(0, curved.length).forEach(j -> image.forgive(curved[j], terms[j]));
    if (!(image.worstShare <= CANCELLED)) {
      return false;
    }
    double[] slopes = recessions.get().values(d);
    double sum = Vectors.sum(slopes) + Vectors.dot(problem.linear(), d);
    double size = 0;
    boolean endless = false;
    for (int k = 0; k < d.length; k++) {
      boolean scalar = recessions.get().groupAt(k) == null;
      size +=
          slopes[k] == 0 ? 0 : Math.abs(slopes[k]) * (scalar ? image.terms[k] / Math.abs(d[k]) : 1);
      size += k < curved.length ? Math.abs(problem.linear()[k] * d[k]) : 0;
      endless |=
          d[k] != 0 && Limits.fallsBeyond(nodes, k, d[k] > 0 ? 1 : -1) && isSubstantial(d, k);
    }
    double doubt = 0;
    for (int i = 0; i < y.length; i++) {
      doubt += Math.abs(y[i] * image.forgiven[nodes.firstCoupled() + i]);
    }
    return -sum > MARGIN * size + SAFETY * (image.worstShare * size + doubt)
        || (endless && sum <= CANCELLED * size);
  }

  /** Returns whether an entry of a direction is far above what could be forgiven in the others. */
  private boolean isSubstantial(double[] d, int node) {
    double own = Math.abs(d[node]) / nodes.units().of(node);
    return IntStream.range(0, d.length)
        .allMatch(k -> own >= SAFETY * CANCELLED * Math.abs(d[k]) / nodes.units().of(k));
  }

  /** Completes a ray with Kd, or if it is dual with −K'd. */
  private Image image(CompiledSum functions, double[] d, boolean dual) {
    double[] product = d.clone();
    double[] terms = Arrays.stream(d).map(Math::abs).toArray();
    nodes.forEachEntry(
        (i, j, value) -> {
          double term = dual ? -value * d[i] : value * d[j];
          product[dual ? j : i] += term;
          terms[dual ? j : i] += Math.abs(term);
        });
    return new Image(functions, product, terms);
  }

  /** Returns the candidate without its small or impossible entries, with a largest entry of 1. */
  private static double[] cleaned(
      CompiledSum functions, double[] candidate, IntToDoubleFunction weights, double cutOff) {
    double[] d = projected(functions, candidate);
    double largest =
        IntStream.range(0, d.length)
            .mapToDouble(k -> Math.abs(d[k]) * weights.applyAsDouble(k))
            .max()
            .orElse(0);
    Arrays.setAll(d, k -> Math.abs(d[k]) * weights.applyAsDouble(k) > cutOff * largest ? d[k] : 0);
    double top = Vectors.maxNorm(d);
    Arrays.setAll(d, k -> d[k] == 0 ? 0 : d[k] / top);
    return projected(functions, d);
  }

  /** Returns the nearest point of the domain of some sublinear functions, or 0 where that fails. */
  private static double[] projected(CompiledSum functions, double[] point) {
    double[] nearest = point.clone();
    Arrays.setAll(
        nearest, k -> Double.isFinite(functions.scalars()[k].value(point[k])) ? point[k] : 0);
    for (Group group : functions.groups()) {
      double size = Vectors.maxNorm(group.load(point));
      if (size > 0) {
        Arrays.setAll(group.in(), t -> group.in()[t] / size);
        group.function().prox(group.in(), PROJECTION_STEP, group.out());
        Arrays.setAll(group.out(), t -> group.out()[t] * size);
        if (!Double.isFinite(group.function().value(group.out()))) {
          Arrays.fill(group.out(), 0);
        }
        group.store(nearest);
      }
    }
    return nearest;
  }
}
