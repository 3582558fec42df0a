package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;

/** A reversible change of a problem, which leaves it easier for the engines. */
public interface PresolveStep {
  /** Returns the problem after this change. The point is where the solve will start. */
  Presolved apply(Presolved current, Point start);
}
