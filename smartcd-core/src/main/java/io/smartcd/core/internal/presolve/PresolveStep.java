package io.smartcd.core.internal.presolve;

/** A reversible change of a problem, which leaves it easier for the engines. */
public interface PresolveStep {
  /** Returns the problem after this change. */
  Presolved apply(Presolved current);
}
