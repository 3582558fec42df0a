package io.smartcd.core.internal.engine.restricted;

import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.presolve.Restriction;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Column generation, for a constrained problem with far more variables than rows that join them, as
 * in transport or a portfolio. Nearly all its variables then rest on a kink at 0. A round has the
 * default solver solve the {@link Restriction} to a working set, and prices the other variables
 * with its multipliers, or with its Farkas ray if it is infeasible. The set then gains those whose
 * reduced cost is furthest on the wrong side of their kink or nearest to it, in all and in each
 * sparse row.
 */
public final class ColumnGeneration implements Engine {
  public static final String NAME = "column-generation";
  private static final Logger LOG = LoggerFactory.getLogger(ColumnGeneration.class);

  // These are not tuned. A round admits this many variables for each joining row, and at least so
  // many.
  private static final int FOR_EACH_ROW = 6;
  private static final int LEAST_ADMITTED = 800;
  // The first set must be this small a share of the variables, and it gives up at the next share.
  private static final double FIRST_SHARE = 0.05;
  private static final double LAST_SHARE = 0.25;

  private static final int MOST_ROUNDS = 40;
  // A reduced cost on the wrong side by less than this share of the largest may be rounding.
  private static final double ROUNDING = 1e-10;

  private final Solver solver;

  /** Takes the solver of the restricted problems. */
  public ColumnGeneration(Solver solver) {
    this.solver = solver;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    CompiledProblem problem = structure.problem();
    if (!problem.isScalar()
        || !problem.quadratics().isEmpty()
        || !problem.functions().isEmpty()
        || !problem.losses().stream().allMatch(LossRows::isQuadratic)) {
      return Optional.of("f is not a sum of quadratic losses, or g has groups");
    }
    // With l1 as g, the coordinate methods keep a working set of their own.
    if (problem.g().isLipschitz() || problem.coupledRows() == 0) {
      return Optional.of("g has no bounds, or h is absent");
    }
    double room = FIRST_SHARE * problem.variables();
    return room >= LEAST_ADMITTED && admitted(problem) + restless(problem).cardinality() <= room
        ? Optional.empty()
        : Optional.of("too few of the variables can rest at 0");
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return turn -> new Rounds(monitor, start).run();
  }

  private static int admitted(CompiledProblem problem) {
    long joining =
        problem.nodes().rowMatrices().stream()
            .mapToLong(
                columns -> Arrays.stream(rowCounts(columns)).filter(count -> count > 1).count())
            .sum();
    return (int) Math.min(problem.variables(), Math.max(LEAST_ADMITTED, FOR_EACH_ROW * joining));
  }

  private static int[] rowCounts(Lines columns) {
    int[] counts = new int[columns.length()];
    if (columns instanceof DenseLines) {
      Arrays.fill(counts, columns.count());
      return counts;
    }
    for (int j = 0; j < columns.count(); j++) {
      for (int k = 0, end = columns.entries(j); k < end; k++) {
        counts[columns.index(j, k)]++;
      }
    }
    return counts;
  }

  /** Returns the variables whose g has no corner at 0. */
  private static BitSet restless(CompiledProblem problem) {
    BitSet restless = new BitSet();
    PiecewiseQuadratic.Finder shapes = new PiecewiseQuadratic.Finder();
    for (int j = 0; j < problem.variables(); j++) {
      PiecewiseQuadratic shape = shapes.of(problem.g().scalars()[j]);
      restless.set(j, shape == null || !shape.isCorner(0));
    }
    return restless;
  }

  private final class Rounds {
    private final Monitor monitor;
    private final CompiledProblem problem;
    private final BitSet restless;
    private final int admitted;
    private final BitSet set;
    private Point point;

    Rounds(Monitor monitor, Start start) {
      this.monitor = monitor;
      problem = monitor.problem();
      restless = restless(problem);
      admitted = admitted(problem);
      point = start.point();
      set = nonzero(point.x());
      admit(margins(problem.lagrangianGradient(point.x(), point.y())));
      if (monitor.options().warmStart().isEmpty()) {
        // Random variables make the set likelier to be feasible.
        new SplittableRandom(monitor.options().seed())
            .ints(admitted, 0, problem.variables())
            .forEach(set::set);
      }
    }

    Outcome run() {
      for (int round = 0;
          round < MOST_ROUNDS
              && set.cardinality() <= LAST_SHARE * problem.variables()
              && !monitor.isDone();
          round++) {
        Restriction restriction = new Restriction(problem, set.stream().toArray());
        Result result =
            monitor.solveAuxiliary(
                solver,
                restriction.problem(),
                SolveOptions.builder().tolerance(monitor.tolerance()),
                false);
        double[] gradient = new double[problem.variables()];
        if (result.status() == Status.INFEASIBLE) {
          double[] ray = restriction.restoredRay(result.ray().orElseThrow());
          problem
              .coupled()
              .forEach(
                  term ->
                      problem.passes().addTransposeTimes(term.columns(), term.part(ray), gradient));
        } else {
          point = restriction.restored(result.point());
          if (result.status() != Status.OPTIMAL) {
            break;
          }
          Vectors.add(1, problem.lagrangianGradient(point.x(), point.y()), gradient);
        }
        double[] margins = margins(gradient);
        double noise = ROUNDING * Vectors.maxNorm(gradient);
        long wrong =
            IntStream.range(0, margins.length)
                .filter(j -> !set.get(j) && margins[j] < -noise)
                .count();
        LOG.debug(
            "round {}: {} variables are {}, and {} others would help",
            round,
            set.cardinality(),
            result.status().label(),
            wrong);
        if (wrong == 0) {
          break;
        }

        admit(margins);
      }
      monitor.certify(point);
      return monitor.outcome(
          Outcome.Stop.STALLED, "its working set did not settle", new Start(point), 0);
    }

    private BitSet nonzero(double[] x) {
      BitSet chosen = (BitSet) restless.clone();
      IntStream.range(0, x.length).filter(j -> x[j] != 0).forEach(chosen::set);
      return chosen;
    }

    /** Returns how far each reduced cost is on the right side of the kink at 0. */
    private double[] margins(double[] gradient) {
      PiecewiseQuadratic.Finder shapes = new PiecewiseQuadratic.Finder();
      double[] margins = new double[gradient.length];
      for (int j = restless.nextClearBit(0); j < margins.length; j = restless.nextClearBit(j + 1)) {
        margins[j] =
            Objects.requireNonNull(shapes.of(problem.g().scalars()[j])).margin(0, gradient[j]);
      }
      return margins;
    }

    private void admit(double[] margins) {
      // A key has the margin as an ordered float, and then the variable.
      long[] keys = new long[margins.length - set.cardinality()];
      for (int j = set.nextClearBit(0), k = 0; k < keys.length; j = set.nextClearBit(j + 1), k++) {
        int bits = Float.floatToIntBits((float) margins[j]);
        keys[k] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | j;
      }
      Arrays.sort(keys);
      for (int k = 0; k < Math.min(keys.length, LEAST_ADMITTED); k++) {
        set.set((int) keys[k]);
      }
      for (Lines columns : problem.nodes().rowMatrices()) {
        int[] counts = rowCounts(columns);
        int[] gained = new int[counts.length];
        for (int k = 0; k < keys.length; k++) {
          if (columns instanceof DenseLines
              ? k < FOR_EACH_ROW * counts.length
              : isWanted(columns, (int) keys[k], counts, gained)) {
            set.set((int) keys[k]);
          }
        }
      }
    }

    /**
     * Counts a column in each of its rows, and returns whether it is among the first of one that
     * joins variables.
     */
    private static boolean isWanted(Lines columns, int j, int[] counts, int[] gained) {
      boolean wanted = false;
      for (int e = 0, end = columns.entries(j); e < end; e++) {
        int i = columns.index(j, e);
        wanted |= counts[i] > 1 && gained[i]++ < FOR_EACH_ROW;
      }
      return wanted;
    }
  }
}
