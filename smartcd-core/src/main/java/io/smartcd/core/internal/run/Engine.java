package io.smartcd.core.internal.run;

import io.smartcd.api.Point;
import io.smartcd.core.internal.problem.Structure;
import java.util.Optional;

/**
 * One method of the portfolio. An engine only proposes points: the {@link Monitor} certifies them,
 * so no heuristic here can make an answer wrong.
 */
public interface Engine {
  /** Returns the name that results report and that users may force. */
  String name();

  /** Returns why it cannot take a problem, unless it can. */
  Optional<String> declines(Structure structure);

  /** Sets up at a start, on a problem that it does not decline. */
  Run start(Monitor monitor, Start start);

  /** The state of an engine on one problem. */
  interface Run {
    /** Works for a turn. It may be called again after {@link Outcome.Stop#PAUSED}. */
    Outcome advance(Turn turn);
  }

  /** Where an engine starts. */
  record Start(Point point) {}

  /**
   * How long an engine may work, within the limits of the solve.
   *
   * @param work the work after which it should pause, in epochs of coordinate descent
   * @param alone whether no other engine will follow, so that slow progress is no reason to stop
   */
  record Turn(double work, boolean alone) {
    public static final Turn ALONE = new Turn(Double.POSITIVE_INFINITY, true);
    public static final Turn UNTIL_STALLED = new Turn(Double.POSITIVE_INFINITY, false);
  }
}
