package io.smartcd.api.internal.spi;

import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;

/** A formulation that gives its problems to a solver in a way of its own. */
public interface SelfSolving {
  /** Solves one of the problems. */
  Result solve(int index, Solver solver, SolveOptions options);

  /** Returns whether the problems go in turn, each from the answer before if it has no start. */
  default boolean isSequential() {
    return false;
  }
}
