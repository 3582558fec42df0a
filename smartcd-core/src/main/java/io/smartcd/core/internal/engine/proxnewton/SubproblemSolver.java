package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.core.internal.cd.ActiveSet;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps a {@link QuadraticSubproblem} in random orders, dropping the variables that shrinking
 * rules out.
 */
final class SubproblemSolver {
  // A set is packed again once it has shrunk to this share, and had this many sweeps.
  private static final double SHRUNK = 0.4;
  private static final int LEAST_SWEEPS = 2;
  // Variables are stuck after this many sweeps whose error was nearly all the equality's.
  private static final int STUCK_SWEEPS = 3;

  private final QuadraticSubproblem subproblem;
  private final Monitor monitor;
  private final Team team;
  private final ActiveSet active;
  private final Team.Range screen;
  private final boolean constrained;
  private @Nullable SubspaceAcceleration momentum;
  private int sweeps;
  private int stuck;
  private long cost;

  SubproblemSolver(
      QuadraticSubproblem subproblem,
      boolean constrained,
      Monitor monitor,
      SplittableRandom random) {
    this.subproblem = subproblem;
    this.constrained = constrained;
    this.monitor = monitor;
    team = monitor.problem().passes().team();
    active = new ActiveSet(subproblem.a, subproblem.curvatures, random);
    screen = (from, to) -> subproblem.screen(active, from, to);
    subproblem.guess(active);
  }

  /** Sweeps once, unless a limit falls, and returns the squared length of the steps. */
  double sweep() {
    // A first sweep mostly sends variables to their bounds, and leaves little to extrapolate.
    if (sweeps++ == 1) {
      momentum = new SubspaceAcceleration(subproblem);
    }
    if (momentum != null) {
      momentum.beforeSweep();
    }
    if (constrained && sweeps % ActiveSet.PENALTY_PERIOD == 1) {
      subproblem.penalise(active.penalty(subproblem.shift()));
    }
    int atKinks = sweeps == 1 ? 0 : active.listActive();
    team.split(atKinks, (double) atKinks * subproblem.hessian.cost(active.order[0]) / 2, screen);
    monitor.count(atKinks);
    int count = active.shuffleFree();
    for (int done = 0; done < count; ) {
      int batch = monitor.spend(count - done);
      if (batch == 0) {
        return subproblem.updateMultiplier();
      }
      subproblem.sweep(active, done, done + batch);
      done += batch;
    }
    cost += momentum == null ? 0 : momentum.afterSweep(active.listed, active.size);
    for (int next = 0; next < active.size; next++) {
      cost += SingleLossProblem.STEP_OVERHEAD + subproblem.hessian.cost(active.listed[next]);
    }
    double error = subproblem.updateMultiplier();
    active.shrink(error, subproblem.move.image.length, subproblem.shift(), 0);
    stuck = subproblem.isLagging(error) ? stuck + 1 : 0;
    return error;
  }

  /**
   * Returns whether the variables cannot meet the equality, so that its multiplier would run away.
   */
  boolean isStuck() {
    return stuck >= STUCK_SWEEPS || active.size == 0;
  }

  /** Returns whether it is worth packing the variables that are left. */
  boolean hasShrunk() {
    return sweeps >= LEAST_SWEEPS && stuck == 0 && active.size <= SHRUNK * subproblem.x.length;
  }

  int size() {
    return active.size;
  }

  int sweeps() {
    return sweeps;
  }

  /** Returns the entries touched so far. */
  long cost() {
    return cost;
  }

  /** Returns the variables of the variables that are left, in ascending order. */
  int[] variables() {
    int[] variables = new int[active.size];
    for (int next = 0; next < variables.length; next++) {
      variables[next] = subproblem.variables[active.listed[next]];
    }
    return variables;
  }
}
