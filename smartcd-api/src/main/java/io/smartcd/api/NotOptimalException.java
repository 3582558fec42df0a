package io.smartcd.api;

/** Thrown by a method that returns a bare model when the solve ended without certifying it. */
public final class NotOptimalException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Fit<?> fit;

  NotOptimalException(Fit<?> fit) {
    super(
        "the solve ended with status "
            + fit.status().label()
            + " at an error of "
            + fit.certificate().error()
            + fit.cause().map(cause -> ": " + cause).orElse(""));
    this.fit = fit;
  }

  /** Returns the fit, which holds the best model so far. */
  public Fit<?> fit() {
    return fit;
  }
}
