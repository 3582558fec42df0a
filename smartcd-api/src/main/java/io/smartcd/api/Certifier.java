package io.smartcd.api;

/**
 * A problem's own way to judge a point, which replaces the solver's general certificate. A problem
 * posed through its dual uses one to report the objective that its user asked for.
 */
@FunctionalInterface
public interface Certifier {
  /** Judges a point from the original data alone. Several threads may call it at once. */
  Certificate certify(Point point);
}
