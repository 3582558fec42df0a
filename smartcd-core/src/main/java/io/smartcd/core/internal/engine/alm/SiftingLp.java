package io.smartcd.core.internal.engine.alm;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.engine.secondorder.InteriorPoint;
import io.smartcd.core.internal.problem.BoxIndicator;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Sifting (column generation on a working set) for min c·x + g(x) with Mx = b, when most variables
 * are in boxes and the rows are few, as in a quantile regression's dual.
 *
 * <p>{@link MultiplierSweeps} send most variables to their bounds. The interior-point method then
 * solves for the rest, with the others fixed. Its multipliers price the fixed variables, and those
 * with a reduced cost of the wrong sign join the next round.
 */
public final class SiftingLp implements Engine {
  public static final String NAME = "sifting";

  // These were chosen on the quantile regressions of the benchmarks.
  private static final int LEAST_WIDTH = 4;
  // One κ serves every row only if their squared norms are within this factor.
  private static final double EVEN = 10;
  // The first set has about this many variables for each row.
  private static final int SET_SIZE = 10;
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_FAILURES = 3;
  // A restricted problem is solved to this share of the tolerance, for about two more steps.
  private static final double AIM = 1e-3;
  // An optimum may be 0, so a gap is relative to at least this share of the objective's terms.
  private static final double FLOOR = 1e-4;

  private final Supplier<SingleLossWorkspace> shared;

  public SiftingLp(Supplier<SingleLossWorkspace> shared) {
    this.shared = shared;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    if (!structure.problem().losses().isEmpty() || !structure.problem().quadratics().isEmpty()) {
      return Optional.of("f is not linear");
    }
    if (structure.notSingleLoss().isPresent()) {
      return structure.notSingleLoss();
    }
    Lines columns = structure.singleLoss().columns;
    if (columns.count() < (long) LEAST_WIDTH * columns.length()) {
      return Optional.of("there are under 4 variables a row");
    }
    return MultiplierSweeps.declines(shared.get())
        .or(
            () ->
                hasEvenRows(columns)
                    ? Optional.empty()
                    : Optional.of("the rows differ too much in norm"));
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return turn -> run(monitor, start, turn);
  }

  private Outcome run(Monitor monitor, Start start, Turn turn) {
    MultiplierSweeps.examine(start, monitor);
    SingleLossProblem problem = shared.get().problem;
    MultiplierSweeps sweeps =
        new MultiplierSweeps(shared.get(), monitor, start.point().x(), start.point().y());
    double[] product = monitor.problem().passes().times(problem.columns, sweeps.x);
    Arrays.setAll(sweeps.residual, i -> product[i] - problem.sides[i]);
    int size = SET_SIZE * problem.columns.length();
    if (!monitor.isDone()) {
      sweeps.settle(size);
    }
    double terms = 0;
    for (int j = 0; j < problem.variables(); j++) {
      terms += Math.abs(problem.linear[j] * sweeps.x[j]);
    }
    // Alone, it has a round for each time that its set could treble.
    int spare = turn.alone() ? Integer.SIZE : 0;
    int failures = 0;
    for (int round = 0;
        round < MOST_ROUNDS + spare && failures < MOST_FAILURES + spare && !monitor.isDone();
        round++) {
      int[] set = sweeps.active.variables();
      boolean solved = solveRestricted(sweeps, set, FLOOR * terms, monitor);
      // A set with no solution is far too small.
      size = (solved ? 1 : 3) * Math.max(size, Math.min(set.length, problem.variables() / 3));
      size = Math.min(size, problem.variables());
      int violated = sweeps.price(size);
      failures += solved ? 0 : 1;
      // Where most variables are tied, rounding alone leaves many violated.
      if (solved && (violated == 0 || violated > set.length)) {
        monitor.certify(Point.of(sweeps.x, sweeps.duals));
        failures += violated == 0 ? MOST_FAILURES + spare : 1;
      }
    }
    boolean cutShort =
        monitor.isDone() && Vectors.isFinite(sweeps.x) && Vectors.isFinite(sweeps.duals);
    return monitor.outcome(
        Outcome.Stop.STALLED,
        "its restricted problems gave no certificate",
        cutShort ? new Start(Point.of(sweeps.x, sweeps.duals)) : start,
        sweeps.work());
  }

  /** Moves to the optimum with every other variable fixed, and returns whether one was found. */
  private boolean solveRestricted(
      MultiplierSweeps sweeps, int[] set, double floor, Monitor monitor) {
    SingleLossProblem problem = shared.get().problem;
    double[] linear = Arrays.stream(set).mapToDouble(j -> problem.linear[j]).toArray();
    double[] inside = Arrays.stream(set).mapToDouble(j -> sweeps.x[j]).toArray();
    double[] sides = Vectors.scaled(-1, sweeps.residual);
    monitor.problem().passes().add(problem.columns, set, inside, sides);
    ScalarFunction[] g = monitor.problem().g().scalars();
    Problem restricted =
        Problem.builder()
            .linear(linear)
            .constant(
                problem.constant
                    + Vectors.dot(problem.linear, sweeps.x)
                    - Vectors.dot(linear, inside))
            .separable(SeparableSum.ofEntries(set.length, k -> g[set[k]]))
            .coupled(
                SeparableSum.ofEntries(sides.length, i -> new BoxIndicator(sides[i], sides[i])),
                new StoredMatrix(problem.columns.select(set), false))
            .build();
    Point solved =
        InteriorPoint.solveSubproblem(
            restricted, 1 / sweeps.penalty(), AIM * monitor.tolerance(), floor, monitor);
    if (solved != null) {
      double[] x = solved.x();
      for (int k = 0; k < set.length; k++) {
        sweeps.x[set[k]] = x[k];
      }
      System.arraycopy(solved.y(), 0, sweeps.duals, 0, sweeps.duals.length);
      Arrays.fill(sweeps.residual, 0);
    }
    return solved != null;
  }

  private static boolean hasEvenRows(Lines columns) {
    double[] norms = new double[columns.length()];
    for (int j = 0; j < columns.count(); j++) {
      columns.addSquaresTo(j, 1, norms);
    }
    Arrays.sort(norms);
    return norms[norms.length - 1] < EVEN * norms[0];
  }
}
