package io.smartcd.api;

/** Thrown for data, options or a problem that cannot be used. The message names the cause. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates one with a message fit to show a user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates one with a message fit to show a user, and the failure behind it. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
