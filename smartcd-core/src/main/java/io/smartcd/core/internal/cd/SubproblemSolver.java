package io.smartcd.core.internal.cd;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Sweeps a {@link QuadraticSubproblem} in random orders, dropping the members that come to rest.
 */
final class SubproblemSolver {
  // A set is packed again once it has shrunk to this share, and had this many sweeps.
  private static final double SHRUNK = 0.4;
  private static final int LEAST_SWEEPS = 2;
  // Members are stuck after this many sweeps whose error was nearly all the equality's.
  private static final int STUCK_SWEEPS = 3;

  private final QuadraticSubproblem model;
  private final Monitor monitor;
  private final Passes passes;
  private final ActiveSet members;
  private final Passes.Range screen;
  private final boolean constrained;
  private @Nullable SubspaceAcceleration momentum;
  private int sweeps;
  private int stuck;
  private long cost;

  SubproblemSolver(
      QuadraticSubproblem model, boolean constrained, Monitor monitor, SplittableRandom random) {
    this.model = model;
    this.constrained = constrained;
    this.monitor = monitor;
    passes = monitor.template().passes();
    members = new ActiveSet(model.a, model.curvatures, random);
    screen = (from, to) -> model.screen(members, from, to);
    model.guess(members);
  }

  /** Sweeps once, unless a limit falls, and returns the squared length of the steps. */
  double sweep() {
    // A first sweep mostly sends members to their corners, and leaves little to extrapolate.
    if (sweeps++ == 1) {
      momentum = new SubspaceAcceleration(model);
    }
    if (momentum != null) {
      momentum.beforeSweep();
    }
    if (constrained && sweeps % ActiveSet.PENALTY_PERIOD == 1) {
      model.penalise(members.penalty(model.shift()));
    }
    int resting = sweeps == 1 ? 0 : members.listResting();
    passes.split(resting, (double) resting * model.hessian.cost(members.order[0]) / 2, screen);
    monitor.count(resting);
    int count = members.shuffleRestless();
    for (int done = 0; done < count; ) {
      int batch = monitor.spend(count - done);
      if (batch == 0) {
        return model.recentre();
      }
      model.sweep(members, done, done + batch);
      done += batch;
    }
    cost += momentum == null ? 0 : momentum.afterSweep(members.listed, members.size);
    for (int next = 0; next < members.size; next++) {
      cost += SingleLossProblem.STEP_OVERHEAD + model.hessian.cost(members.listed[next]);
    }
    double error = model.recentre();
    members.shrink(error, model.move.image.length, model.shift(), 0);
    stuck = model.isLagging(error) ? stuck + 1 : 0;
    return error;
  }

  /**
   * Returns whether the members cannot meet the equality, so that its multiplier would run away.
   */
  boolean isStuck() {
    return stuck >= STUCK_SWEEPS || members.size == 0;
  }

  /** Returns whether it is worth packing the members that are left. */
  boolean hasShrunk() {
    return sweeps >= LEAST_SWEEPS && stuck == 0 && members.size <= SHRUNK * model.x.length;
  }

  int size() {
    return members.size;
  }

  int sweeps() {
    return sweeps;
  }

  /** Returns the entries touched so far. */
  long cost() {
    return cost;
  }

  /** Returns the variables of the members that are left, in ascending order. */
  int[] variables() {
    int[] variables = new int[members.size];
    for (int next = 0; next < variables.length; next++) {
      variables[next] = model.variables[members.listed[next]];
    }
    return variables;
  }
}
