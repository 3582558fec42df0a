package io.smartcd.core.internal.problem;

import io.smartcd.api.internal.linalg.OrthonormalBasis;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * An orthonormal basis Q of the columns of the variables that appear only in the one loss, in the
 * norm of its curvatures.
 *
 * <p>Where those columns are nearly dependent, a tiny gradient can hide a large fall of the
 * objective. In this basis it cannot: a step of −Q'v gains at least half its squared length, and
 * for a quadratic loss that is all that those variables have left to gain.
 */
public final class FreeColumnBasis {
  // Below this share, what is left of a column is rounding. Not tuned.
  private static final double DEPENDENT = 1e-13;
  // Limits on memory and time.
  private static final double MOST_ENTRIES = 2e7;
  private static final double MOST_OPERATIONS = 4e9;

  private final CompiledProblem problem;
  private final LossRows loss;
  private final double[] roots;
  private int[] spanning = {};
  private OrthonormalBasis basis;

  /** Factors the columns of a problem that it does not decline. */
  FreeColumnBasis(CompiledProblem problem, double[] x, BooleanSupplier stopped) {
    this.problem = problem;
    loss = problem.losses().get(0);
    roots =
        Arrays.stream(loss.curvaturesAt(problem.passes().times(loss.columns(), x)))
            .map(c -> Math.sqrt(Math.max(c, Double.MIN_NORMAL)))
            .toArray();
    int[] free = problem.structure().freeInLoss();
    int[] kept = {};
    int next = 0;
    // More columns than rows come in batches, until they span everything.
    do {
      int end = Math.min(free.length, next + roots.length);
      spanning = IntStream.concat(Arrays.stream(kept), Arrays.stream(free, next, end)).toArray();
      basis =
          new OrthonormalBasis(
              new StoredMatrix(loss.columns().select(spanning), false),
              false,
              roots,
              DEPENDENT,
              stopped);
      kept = Arrays.stream(basis.independent()).map(k -> spanning[k]).toArray();
      next = end;
    } while (next < free.length && kept.length < roots.length);
  }

  /** Returns why a problem gets no basis, unless it gets one. */
  public static Optional<String> declines(Structure structure) {
    int free = structure.freeInLoss().length;
    int rows = structure.problem().lossRows();
    double entries = (double) rows * Math.min(free, rows);
    if (free < 2
        || !Arrays.stream(structure.problem().losses().get(0).curvatures()).allMatch(c -> c > 0)) {
      return Optional.of("it needs two free variables, and curvature in every row");
    }
    return entries <= MOST_ENTRIES && cost(structure) <= MOST_OPERATIONS
        ? Optional.empty()
        : Optional.of("the matrix is too large to factor");
  }

  /** Returns about the operations that a problem's basis takes. */
  public static double cost(Structure structure) {
    double free = structure.freeInLoss().length;
    double rows = structure.problem().lossRows();
    return rows * Math.min(free, rows) * free;
  }

  /** Returns the loss's gradient at x in the basis. */
  public double[] gradientAt(double[] x) {
    double[] v = new double[roots.length];
    loss.gradient(problem.passes().times(loss.columns(), x), v);
    Arrays.setAll(v, i -> v[i] / roots[i]);
    return basis.coordinates(v);
  }

  /** Adds to x a step that is given in the basis. */
  public void move(double[] x, double[] step) {
    double[] change = basis.original(step);
    for (int k = 0; k < change.length; k++) {
      x[spanning[k]] += change[k];
    }
  }
}
