package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.core.internal.linalg.SparseLdl;
import io.smartcd.core.internal.linalg.Supernodes;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem's {@link KktMatrix} and its sparse LDL' factor, which both second-order engines use.
 */
public final class KktFactor {
  /** A coordinate step costs about as much for a nonzero as this many operations here. Measured. */
  public static final double OPERATIONS_A_NONZERO = 6;

  /** The most operations of a factorisation, during which it is deaf to an interrupt. */
  public static final double MOST_OPERATIONS = 1e9;

  // Limits on memory.
  private static final long MOST_ENTRIES = 8_000_000;
  private static final long BYTES_AN_ENTRY = 64;
  // The operations that an entry and a node take in a step, besides the factorisation. Not tuned.
  private static final double ENTRY_COST = 8;
  private static final double NODE_COST = 300;

  private final CompiledProblem problem;
  private @Nullable KktMatrix matrix;
  private @Nullable SparseLdl ldl;
  private boolean tooLarge;

  /** Does no work until it is ordered. */
  public KktFactor(CompiledProblem problem) {
    this.problem = problem;
  }

  /** Returns why no KKT matrix can be factored, as far as is known. */
  public Optional<String> declines() {
    if (!problem.functions().isEmpty()
        || problem.losses().stream().anyMatch(loss -> loss.scalars().length < loss.size())) {
      return Optional.of("a term of f gives no second derivatives");
    }
    tooLarge |=
        matrix == null
            && GroupHessians.count(problem) + (double) problem.entries()
                > (double) mostEntries() / 4;
    return tooLarge ? Optional.of("the KKT matrix is too large to factor") : Optional.empty();
  }

  /** Finds a fill-reducing order within these operations, and returns whether it has one. */
  public boolean order(double operations) {
    if (ldl == null) {
      Supernodes layout = matrix().layOut(Math.min(operations, MOST_OPERATIONS), mostEntries());
      tooLarge = layout == null ? operations >= MOST_OPERATIONS : layout.cost() > MOST_OPERATIONS;
      ldl = layout == null || tooLarge ? null : new SparseLdl(layout);
    }
    return ldl != null;
  }

  /** Returns about the operations of one interior-point step. */
  public double stepCost() {
    return ldl().cost()
        + ENTRY_COST * (double) matrix().links().entries()
        + NODE_COST * matrix().nodes();
  }

  KktMatrix matrix() {
    if (matrix == null) {
      matrix = new KktMatrix(problem);
    }
    return matrix;
  }

  SparseLdl ldl() {
    return Objects.requireNonNull(ldl);
  }

  private static long mostEntries() {
    return Math.min(MOST_ENTRIES, Runtime.getRuntime().maxMemory() / BYTES_AN_ENTRY);
  }
}
