package io.smartcd.api;

/** A method for {@link Problem}s. Solvers are immutable, and each solve owns its state. */
public interface Solver {
  /**
   * Solves until the certificate meets the tolerance, a limit is reached or the thread is
   * interrupted.
   *
   * @throws InvalidInputException if this solver cannot take the problem or the warm start
   */
  Result solve(Problem problem, SolveOptions options);

  /** Solves with the default options. */
  default Result solve(Problem problem) {
    return solve(problem, SolveOptions.defaults());
  }

  /**
   * Returns a solver for one thread's sequence of problems on the same matrices, such as a
   * regularisation path. It may keep what it learns about them from one solve to the next.
   */
  default Solver forPath() {
    return this;
  }
}
