package io.smartcd.core.internal.run;

/**
 * How an engine's turn ended.
 *
 * @param reason why, for the log
 * @param next where another engine could go on from
 * @param work the cost of the turn, in epochs of coordinate descent
 */
public record Outcome(Stop stop, String reason, Engine.Start next, double work) {
  /** Why a turn ends. */
  public enum Stop {
    /** The solve has a status. */
    ENDED,
    /** The turn's work is done, and the engine can go on. */
    PAUSED,
    /** The engine has stopped making progress. */
    STALLED,
    /** The problem has turned out not to suit the engine. */
    DECLINED
  }
}
