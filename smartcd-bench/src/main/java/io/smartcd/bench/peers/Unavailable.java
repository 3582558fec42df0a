package io.smartcd.bench.peers;

/** A data set or a peer that cannot be measured here. The message is the reason. */
final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unavailable(String reason) {
    super(reason);
  }

  Unavailable(String reason, Throwable cause) {
    super(reason + ": " + cause, cause);
  }
}
