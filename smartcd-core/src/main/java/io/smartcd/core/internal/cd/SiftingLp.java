package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.engine.secondorder.InteriorPoint;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.BoxIndicator;
import io.smartcd.core.internal.run.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The quick first attempt at a linear programme with boxes and far fewer equalities, such as a
 * quantile regression's dual. A {@link MultiplierSweeps} sends most variables to their corners. The
 * rest are solved by the barrier method, with more of them each time that leaves others violated.
 */
final class SiftingLp {
  private static final int LEAST_WIDTH = 4;
  // One κ serves every row only if their squared norms are within this factor.
  private static final double EVEN = 10;
  // The first set has about this many variables for each row.
  private static final int SET_SIZE = 10;
  private static final int MOST_ROUNDS = 8;
  // A restricted problem is solved to this share of the tolerance, which costs about two more
  // steps.
  private static final double AIM = 1e-3;
  // An optimum may be 0, so a gap is relative to at least this share of the objective's terms.
  private static final double FLOOR = 1e-4;
  private static final int MOST_FAILURES = 3;

  private final SingleLossProblem form;
  private final Monitor monitor;
  private final Passes passes;
  private final MultiplierSweeps relaxation;

  SiftingLp(SingleLossProblem form, Centring centring, Monitor monitor, SplittableRandom random) {
    this.form = form;
    this.monitor = monitor;
    passes = monitor.template().passes();
    Point start = monitor.start();
    relaxation = new MultiplierSweeps(form, centring, monitor, random, start.x(), start.y());
    double[] product = passes.times(form.columns, relaxation.x);
    Arrays.setAll(relaxation.lag, i -> product[i] - form.sides[i]);
  }

  /** Returns whether a problem with no loss is of this kind. */
  static boolean suits(SingleLossProblem form, Centring centring) {
    return form.variables() >= (long) LEAST_WIDTH * form.columns.length()
        && MultiplierSweeps.firstCurvature(form, centring) > 0
        && hasEvenRows(form.columns);
  }

  private static boolean hasEvenRows(Lines columns) {
    double[] norms = new double[columns.length()];
    for (int j = 0; j < columns.count(); j++) {
      columns.addSquaresTo(j, 1, norms);
    }
    Arrays.sort(norms);
    return norms[norms.length - 1] < EVEN * norms[0];
  }

  /** Returns the work done, in full sweeps. */
  double run() {
    int size = SET_SIZE * form.columns.length();
    if (!monitor.isDone()) {
      relaxation.settle(size);
    }
    double floor = floor();
    int failures = 0;
    for (int round = 0;
        round < MOST_ROUNDS && failures < MOST_FAILURES && !monitor.isDone();
        round++) {
      int[] set = relaxation.members.variables();
      Point solved =
          InteriorPoint.solve(
              restrictedTo(set),
              1 / relaxation.curvature(),
              AIM * monitor.tolerance(),
              floor,
              monitor);
      if (solved != null) {
        double[] x = solved.x();
        for (int k = 0; k < set.length; k++) {
          relaxation.x[set[k]] = x[k];
        }
        System.arraycopy(solved.y(), 0, relaxation.duals, 0, relaxation.duals.length);
        Arrays.fill(relaxation.lag, 0);
      }
      // A set with no solution is far too small.
      size = (solved == null ? 3 : 1) * Math.max(size, Math.min(set.length, form.variables() / 3));
      size = Math.min(size, form.variables());
      int violated = relaxation.review(size);
      failures += solved == null ? 1 : 0;
      // Where most variables are tied, rounding alone leaves many violated.
      if (solved != null && (violated == 0 || violated > set.length)) {
        monitor.certify(Point.of(relaxation.x, relaxation.duals));
        failures += violated == 0 ? MOST_FAILURES : 1;
      }
    }
    leaveUnfinished();
    return relaxation.work();
  }

  private void leaveUnfinished() {
    if (monitor.isDone()
        && !monitor.isCertified()
        && Vectors.isFinite(relaxation.x)
        && Vectors.isFinite(relaxation.duals)) {
      monitor.startAt(Point.of(relaxation.x, relaxation.duals));
    }
  }

  private double floor() {
    double terms = 0;
    for (int j = 0; j < form.variables(); j++) {
      terms += Math.abs(form.linear[j] * relaxation.x[j]);
    }
    return FLOOR * terms;
  }

  /** Returns the problem with every other variable fixed where it is. */
  private Problem restrictedTo(int[] set) {
    double[] linear = new double[set.length];
    double[] inside = new double[set.length];
    for (int k = 0; k < set.length; k++) {
      linear[k] = form.linear[set[k]];
      inside[k] = relaxation.x[set[k]];
    }
    // The lag of equalities is Mx − sides.
    double[] sides = Vectors.scaled(-1, relaxation.lag);
    passes.add(form.columns, set, inside, sides);
    ScalarFunction[] g = monitor.template().g().scalars();
    return Problem.builder()
        .linear(linear)
        .constant(
            form.constant + Vectors.dot(form.linear, relaxation.x) - Vectors.dot(linear, inside))
        .separable(SeparableSum.ofEntries(set.length, k -> g[set[k]]))
        .coupled(
            SeparableSum.ofEntries(sides.length, i -> new BoxIndicator(sides[i], sides[i])),
            new StoredMatrix(form.columns.select(set), false))
        .build();
  }
}
