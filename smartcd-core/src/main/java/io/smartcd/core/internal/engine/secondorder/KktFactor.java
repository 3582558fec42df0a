package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.Ldl;
import io.smartcd.core.internal.linalg.PreciseLdl;
import io.smartcd.core.internal.linalg.SparseLdl;
import io.smartcd.core.internal.linalg.Supernodes;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A problem's {@link KktMatrix} and its sparse LDL' factor, which both second-order engines use.
 */
public final class KktFactor {
  /** A coordinate step costs about as much for a nonzero as this many operations here. Measured. */
  public static final double OPERATIONS_A_NONZERO = 6;

  /** The most operations of an ordering, during which it is deaf to an interrupt. */
  public static final double MOST_OPERATIONS = 2e9;

  // Limits on memory.
  private static final long MOST_ENTRIES = 64_000_000;
  private static final long BYTES_AN_ENTRY = 64;
  // The operations that an entry and a node take in a step, besides the factorisation. Not tuned.
  private static final double ENTRY_COST = 8;
  private static final double NODE_COST = 300;
  // The most operations of a factorisation in twice the precision: about a tenth of a second.
  private static final double MOST_PRECISE_OPERATIONS = 1e8;

  private final CompiledProblem problem;
  private final Supplier<KktMatrix> matrix;
  private final boolean conic;
  private final BooleanSupplier stopped;
  private final Supplier<Boolean> dataIsTooLarge = new Lazy<>(this::hasTooManyEntries);
  private final double regularisation;
  private @Nullable Supernodes layout;
  private @Nullable Ldl ldl;
  private boolean tooLarge;

  /**
   * Does no work until it is ordered.
   *
   * @param conic whether it is for the interior-point method, whose blocks are cones
   * @param stopped whether the solve has reached a limit
   */
  public KktFactor(CompiledProblem problem, boolean conic, BooleanSupplier stopped) {
    this(problem, conic, stopped, 1);
  }

  private KktFactor(
      CompiledProblem problem, boolean conic, BooleanSupplier stopped, double regularisation) {
    this.problem = problem;
    this.conic = conic;
    this.stopped = stopped;
    this.regularisation = regularisation;
    matrix = new Lazy<>(() -> new KktMatrix(problem, conic));
  }

  /**
   * Returns the factor of another form of the problem, which keeps this order if it has the same
   * pattern.
   *
   * @param share a factor on the regularisation. One below 1 asks for twice the precision, and
   *     holds only where that is affordable.
   */
  public KktFactor forForm(CompiledProblem form, boolean hasCones, double share) {
    KktFactor other = new KktFactor(form, hasCones, stopped, share);
    if (layout != null && other.declines().isEmpty()) {
      other.layout = layout.forMatrix(other.matrix().pattern());
    }
    return other;
  }

  /** Returns why no KKT matrix can be factored, as far as is known. */
  public Optional<String> declines() {
    tooLarge |= layout == null && dataIsTooLarge.get();
    return tooLarge ? Optional.of("the KKT matrix is too large to factor") : Optional.empty();
  }

  /** Finds a fill-reducing order within these operations, and returns whether it has one. */
  public boolean order(double operations) {
    if (layout == null) {
      Supernodes found = matrix().layOut(Math.min(operations, MOST_OPERATIONS), mostEntries());
      tooLarge = found == null && operations >= MOST_OPERATIONS;
      layout = found;
    }
    return layout != null;
  }

  /**
   * Returns about the operations of one step, or the least that they can be if it has no order yet.
   */
  public double stepCost() {
    if (layout == null) {
      return leastStepCost();
    }
    return (isPrecise() ? PreciseLdl.cost(layout()) : SparseLdl.cost(layout()))
        + matrix().blockCost()
        + ENTRY_COST * (double) matrix().links().entries()
        + NODE_COST * matrix().nodes();
  }

  /** Returns about how many checked solves one factorisation costs. */
  double solvesAFactor() {
    return layout().cost()
        / (2.0 * layout().entries()
            + (double) matrix().links().entries()
            + NODE_COST / 8 * matrix().nodes());
  }

  /** Returns whether the factor has twice the working precision. */
  boolean isPrecise() {
    return regularisation < 1 && PreciseLdl.cost(layout()) <= MOST_PRECISE_OPERATIONS;
  }

  /** Returns the factor on the usual regularisation that the precision allows. */
  double regularisation() {
    return isPrecise() ? regularisation : 1;
  }

  KktMatrix matrix() {
    return matrix.get();
  }

  Ldl ldl() {
    if (ldl == null) {
      ldl = isPrecise() ? new PreciseLdl(layout()) : new SparseLdl(layout(), stopped);
    }
    return ldl;
  }

  private Supernodes layout() {
    return Objects.requireNonNull(layout);
  }

  /** A dense block fills the square of its shorter side. */
  private double leastStepCost() {
    double cost =
        3 * ENTRY_COST * (double) problem.entries()
            + NODE_COST
                * ((double) problem.variables() + problem.lossRows() + problem.coupledRows());
    for (Lines lines : problem.matrices()) {
      if (lines instanceof DenseLines) {
        cost +=
            Supernodes.DENSE_COST
                * (double) lines.entries()
                * Math.min(lines.count(), lines.length())
                / 2;
      }
    }
    return cost;
  }

  /** Counting the blocks' links takes a pass, which data that is too large by itself is spared. */
  private boolean hasTooManyEntries() {
    double room = (double) mostEntries() / 4 - (double) problem.entries();
    return room < 0 || (!conic && BlockHessians.count(problem) > room);
  }

  private static long mostEntries() {
    return Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / BYTES_AN_ENTRY);
  }
}
