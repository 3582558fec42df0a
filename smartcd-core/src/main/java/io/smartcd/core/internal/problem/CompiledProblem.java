package io.smartcd.core.internal.problem;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem compiled for one solve: matrices by columns, and operators with their own scratch. */
public final class CompiledProblem {
  private final Problem source;
  private final Passes passes;
  private final double[] linear;
  private final int[] blockStarts;
  private final double[] metric;
  private final CompiledSum g;
  private final boolean scalar;
  private final Structure structure = new Structure(this);
  private final List<LossRows> losses = new ArrayList<>();
  private final List<CoupledRows> coupled = new ArrayList<>();
  private final List<Lines> quadratics;
  private @Nullable Nodes nodes;

  /** Lays out a problem for one thread. */
  public CompiledProblem(Problem problem) {
    this(problem, new Team(1));
  }

  /** Lays out a problem whose passes these threads share. */
  public CompiledProblem(Problem problem, Team team) {
    // Q is symmetric, so its rows are its columns.
    this(
        problem,
        new Passes(team),
        problem.quadratics().stream().map(q -> ((StoredMatrix) q).lines().forSteps()).toList());
  }

  private CompiledProblem(Problem problem, Passes passes, List<Lines> quadratics) {
    this.passes = passes;
    this.quadratics = quadratics;
    source = problem;
    linear = problem.linear();
    blockStarts = problem.blockStarts();
    metric = problem.metric();
    g = new CompiledSum(problem.separable());
    scalar =
        blockStarts.length == linear.length + 1
            && g.groups().isEmpty()
            && Vectors.areAll(metric, 1);
    int offset = 0;
    for (Problem.SmoothTerm term : problem.losses()) {
      losses.add(new LossRows(term, offset));
      offset += term.matrix().rows();
    }
    offset = 0;
    for (Problem.CoupledTerm term : problem.coupled()) {
      Lines given = Lines.columnsOf(term.matrix());
      Lines columns = given.forSteps();
      coupled.add(new CoupledRows(new CompiledSum(term.function()), columns, given, offset));
      offset += columns.length();
    }
  }

  /**
   * Lays out a changed form of this problem. Its quadratic forms come apart, and are not checked
   * again.
   */
  public CompiledProblem changedTo(Problem changed, List<Lines> forms) {
    return new CompiledProblem(changed, passes, forms);
  }

  /** Returns the problem as it was given. */
  public Problem source() {
    return source;
  }

  /** Returns what the engines and the certificate need to know of its form. */
  public Structure structure() {
    return structure;
  }

  /** Returns the nodes, which are the variables and the rows together. */
  public Nodes nodes() {
    if (nodes == null) {
      nodes = new Nodes(this);
    }
    return nodes;
  }

  public Passes passes() {
    return passes;
  }

  /** Returns the length of x. */
  public int variables() {
    return linear.length;
  }

  public int blocks() {
    return blockStarts.length - 1;
  }

  /** Returns the first variable of each block, then the number of variables. */
  public int[] blockStarts() {
    return blockStarts;
  }

  public int[] blockSizes() {
    return IntStream.range(0, blocks()).map(i -> blockStarts[i + 1] - blockStarts[i]).toArray();
  }

  /** Returns whether each block is one variable with a scalar g, and the metric is the identity. */
  public boolean isScalar() {
    return scalar;
  }

  /** Returns the diagonal of H. */
  public double[] metric() {
    return metric;
  }

  public double[] linear() {
    return linear;
  }

  public CompiledSum g() {
    return g;
  }

  /** Returns the terms φ(Mx). */
  public List<LossRows> losses() {
    return losses;
  }

  /** Returns the terms h(Ax). */
  public List<CoupledRows> coupled() {
    return coupled;
  }

  /** Returns the columns of each Q. */
  public List<Lines> quadratics() {
    return quadratics;
  }

  /** Returns the terms of f with their own partial derivatives. */
  public List<SmoothFunction> functions() {
    return source.smoothFunctions();
  }

  /** Returns the length of the stacked y. */
  public int coupledRows() {
    return coupled.stream().mapToInt(CoupledRows::size).sum();
  }

  /** Returns the length of the stacked dual variables of the losses. */
  public int lossRows() {
    return losses.stream().mapToInt(LossRows::size).sum();
  }

  /** Returns the columns of every matrix. */
  public List<Lines> matrices() {
    List<Lines> matrices = new ArrayList<>(quadratics);
    losses.forEach(loss -> matrices.add(loss.columns()));
    coupled.forEach(term -> matrices.add(term.columns()));
    return matrices;
  }

  /** Returns the number of entries that the matrices store. */
  public long entries() {
    return matrices().stream().mapToLong(Lines::entries).sum();
  }

  /** Returns ∇f(x) + A'y, the gradient of the Lagrangian's smooth part. */
  public double[] lagrangianGradient(double[] x, double[] y) {
    double[] gradient = smoothGradient(x);
    for (CoupledRows term : coupled) {
      passes.addTransposeTimes(term.columns(), term.part(y), gradient);
    }
    return gradient;
  }

  /** Returns ∇f(x), computed from scratch. */
  public double[] smoothGradient(double[] x) {
    double[] gradient = linear.clone();
    for (LossRows loss : losses) {
      double[] slopes = new double[loss.size()];
      loss.gradient(passes.times(loss.columns(), x), slopes);
      passes.addTransposeTimes(loss.columns(), slopes, gradient);
    }
    for (Lines q : quadratics) {
      passes.addTransposeTimes(q, x, gradient);
    }
    for (SmoothFunction function : functions()) {
      for (int j = 0; j < x.length; j++) {
        gradient[j] += function.partial(i -> x[i], j);
      }
    }
    return gradient;
  }

  /** Returns the point of the domain of g that is nearest to 0. */
  public double[] origin() {
    double[] origin = new double[variables()];
    g.project(origin);
    return origin;
  }

  /** Returns the warm start or else 0, with x in the domain of g and y of full length. */
  public Point start(SolveOptions options) {
    Point given = options.warmStart().orElseGet(() -> Point.of(new double[variables()]));
    double[] x = given.x();
    double[] y = given.y();
    Require.that(
        x.length == variables(),
        "the warm start has %s variables but the problem has %s",
        x.length,
        variables());
    Require.that(
        y.length == 0 || y.length == coupledRows(),
        "the warm start has %s multipliers but the problem has %s",
        y.length,
        coupledRows());
    g.project(x);
    double[] slopes = given.lossSlopes();
    return Point.of(
        x, Arrays.copyOf(y, coupledRows()), slopes.length == lossRows() ? slopes : new double[0]);
  }
}
