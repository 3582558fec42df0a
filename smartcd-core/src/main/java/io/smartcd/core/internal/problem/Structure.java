package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The form of a problem, by which engines take or decline it. What is costly is found once. */
public final class Structure {
  // What a coordinate step costs besides its nonzeros, in nonzeros. Not tuned.
  private static final int STEP_OVERHEAD = 10;
  // What each group of h that it touches costs, besides twice its length. Measured on total
  // variation.
  private static final int GROUP_OVERHEAD = 40;

  private final CompiledProblem problem;
  private @Nullable SingleLossProblem singleLoss;
  private @Nullable String notSingleLoss;
  private int @Nullable [] unpenalised;
  private @Nullable FreeColumnBasis basis;
  private final Supplier<Optional<Denoising>> denoising;
  private final Supplier<Optional<Edges>> edges;

  Structure(CompiledProblem problem) {
    this.problem = problem;
    denoising = new Lazy<>(() -> Optional.ofNullable(Denoising.of(problem)));
    edges = new Lazy<>(() -> Optional.ofNullable(Edges.of(problem)));
  }

  public CompiledProblem problem() {
    return problem;
  }

  /** Returns whether f is one loss and a linear term. */
  public boolean hasOneLoss() {
    return problem.losses().size() == 1
        && problem.quadratics().isEmpty()
        && problem.functions().isEmpty();
  }

  /** Returns why the gradient of f has no Lipschitz constant, unless it has one. */
  public Optional<String> notLipschitz() {
    return problem.losses().stream().flatMap(loss -> loss.notLipschitz().stream()).findFirst();
  }

  /** Refuses, on behalf of a solver whose steps need one, a problem with no Lipschitz constant. */
  public void requireLipschitz(String solver) {
    Optional<String> reason = notLipschitz();
    Require.that(
        reason.isEmpty(),
        "%s cannot take this problem: %s; the default solver can",
        solver,
        reason.orElse(""));
  }

  /** Returns whether some loss {@link LossRows#needsHessian}. */
  public boolean needsHessian() {
    return problem.losses().stream().anyMatch(LossRows::needsHessian);
  }

  /** Returns whether g or h has a function of several entries. */
  public boolean hasGroups() {
    return !problem.g().groups().isEmpty()
        || problem.coupled().stream().anyMatch(term -> !term.h().groups().isEmpty());
  }

  /** Returns whether each block is one variable, and g and h are sums of scalar functions. */
  public boolean isEntrywise() {
    return problem.isScalar() && !hasGroups();
  }

  /** Returns the problem as one of denoising, if f is a diagonal quadratic. */
  public Optional<Denoising> denoising() {
    return denoising.get();
  }

  /** Returns whether it is one of denoising in which f curves every variable. */
  public boolean isStronglyConvexDiagonal() {
    return denoising().filter(Denoising::isStronglyConvex).isPresent();
  }

  /** Returns whether the rows of A have two entries on the whole, as a grid's differences do. */
  public boolean isOnGraph() {
    return problem.coupled().stream()
        .allMatch(term -> term.columns().entries() <= 2L * term.size());
  }

  /** Returns the rows of A as the edges of a graph, if they all are. */
  public Optional<Edges> edges() {
    return edges.get();
  }

  /** Returns whether the problem is a quadratic loss of free variables, and nothing else. */
  public boolean isLeastSquares() {
    return problem.g().isZero()
        && freeInLoss().length == problem.variables()
        && problem.losses().get(0).isQuadratic();
  }

  /** Returns whether the problem is a quadratic loss and one equality, on single variables. */
  public boolean isQuadraticWithOneEquality() {
    return hasOneLoss()
        && problem.isScalar()
        && problem.coupled().size() == 1
        && problem.coupledRows() == 1
        && problem.losses().get(0).isQuadratic()
        && !Double.isNaN(problem.coupled().get(0).h().onlyPoint(0))
        && !Vectors.areAll(problem.coupled().get(0).row(0), 0);
  }

  /** Returns the variables on which g is 0. */
  public int[] unpenalised() {
    if (unpenalised == null) {
      ScalarFunction[] g = problem.g().scalars();
      unpenalised =
          IntStream.range(0, g.length)
              .filter(
                  j ->
                      g[j].minSlope() == 0
                          && g[j].maxSlope() == 0
                          && problem.g().groupAt(j) == null)
              .toArray();
    }
    return unpenalised;
  }

  /** Returns the variables that appear in the one loss and in no other term. */
  public int[] freeInLoss() {
    return Arrays.stream(unpenalised())
        .filter(j -> hasOneLoss() && problem.linear()[j] == 0 && !Underflow.isCoupled(problem, j))
        .toArray();
  }

  /**
   * Returns the basis of a problem that it does not decline, or null if it was stopped first. It
   * depends on x only if the loss has no Lipschitz constant.
   */
  public @Nullable FreeColumnBasis freeColumnBasis(double[] x, BooleanSupplier stopped) {
    try {
      basis =
          basis == null || notLipschitz().isPresent()
              ? new FreeColumnBasis(problem, x, stopped)
              : basis;
      return basis;
    } catch (CancellationException e) {
      return null;
    }
  }

  /** Returns the cost of a coordinate step on each block, in nonzeros. */
  public int[] blockCosts() {
    int[] starts = problem.blockStarts();
    int[] costs = new int[problem.blocks()];
    Arrays.fill(costs, STEP_OVERHEAD);
    for (Lines columns : problem.matrices()) {
      for (int i = 0; i < costs.length; i++) {
        for (int j = starts[i]; j < starts[i + 1]; j++) {
          costs[i] = (int) Math.min(Integer.MAX_VALUE, (long) costs[i] + columns.entries(j));
        }
      }
    }
    return costs;
  }

  /** Returns the cost of the proxes of h that a step on every variable takes, in nonzeros. */
  public long groupCosts() {
    long cost = 0;
    for (CoupledRows term : problem.coupled()) {
      boolean wholeProxes = !term.h().groups().isEmpty() && RoundFunction.of(term) == null;
      for (int j = 0; j < problem.variables() && wholeProxes; j++) {
        int coveredTo = 0;
        for (int k = 0, end = term.columns().entries(j); k < end && coveredTo < term.size(); k++) {
          int i = term.columns().index(j, k);
          Group group = i < coveredTo ? null : term.h().groupAt(i);
          if (group != null) {
            cost += GROUP_OVERHEAD + 2L * group.in().length;
            coveredTo = group.to();
          }
        }
      }
    }
    return cost;
  }

  /** Returns why the problem is not a {@link SingleLossProblem}, unless it is one. */
  public Optional<String> notSingleLoss() {
    if (singleLoss == null && notSingleLoss == null) {
      notSingleLoss = findSingleLoss();
    }
    return Optional.ofNullable(notSingleLoss);
  }

  /** Returns the problem in that form, which it must have. */
  public SingleLossProblem singleLoss() {
    notSingleLoss()
        .ifPresent(
            reason -> {
              throw new IllegalStateException(reason);
            });
    return Objects.requireNonNull(singleLoss);
  }

  private @Nullable String findSingleLoss() {
    boolean lossless =
        problem.losses().isEmpty()
            && problem.quadratics().isEmpty()
            && problem.functions().isEmpty();
    if (lossless
        ? problem.coupledRows() == 0
        : !hasOneLoss() || problem.losses().get(0).scalars().length == 0) {
      return "f is not one scalar loss on each row of a matrix";
    }
    if (!problem.isScalar()) {
      return "the blocks are not single variables in the plain metric";
    }
    if (problem.coupled().size() > 1 || (!lossless && problem.coupledRows() > 1)) {
      return lossless ? "h has several terms" : "h has several rows";
    }
    double[] sides = new double[problem.coupledRows()];
    for (int i = 0; i < sides.length; i++) {
      sides[i] = problem.coupled().get(0).h().onlyPoint(i);
      if (Double.isNaN(sides[i])) {
        return "h is not an equality";
      }
    }
    PiecewiseQuadratic[] g = PiecewiseQuadratic.ofEach(problem.g().scalars());
    singleLoss = g == null ? null : new SingleLossProblem(problem, g, sides);
    return g == null ? "g is not piecewise quadratic with one kink" : null;
  }
}
