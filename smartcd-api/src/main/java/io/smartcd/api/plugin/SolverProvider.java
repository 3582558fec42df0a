package io.smartcd.api.plugin;

import io.smartcd.api.Solver;

/** Provides a solver. Its parameters become options of {@code smartcd solve}. */
public interface SolverProvider extends Provider {
  /** Returns the solver for arguments that have passed their parameters' checks. */
  Solver create(Arguments arguments);
}
