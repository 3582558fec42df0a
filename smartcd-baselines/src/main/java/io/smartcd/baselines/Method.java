package io.smartcd.baselines;

import io.smartcd.api.Point;
import org.jspecify.annotations.Nullable;

/** The state of one baseline on one problem. */
interface Method {
  /** Takes one full iteration, or as many coordinate steps as there are blocks. */
  void epoch();

  /** Returns the current point, or null if it is not finite. */
  @Nullable Point point();
}
