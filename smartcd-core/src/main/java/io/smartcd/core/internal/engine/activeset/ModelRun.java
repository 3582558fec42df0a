package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.Certificate;
import io.smartcd.api.EngineWork;
import io.smartcd.api.Point;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of {@link ActiveSetNewton}: its limits, its reports, and the last point that it
 * certified.
 */
public final class ModelRun {
  private final SolveOptions options;
  private final long startNanos = System.nanoTime();
  private final long nanoLimit;
  private double epochs;
  private @Nullable Status limit;
  private @Nullable Point point;
  private @Nullable Certificate certificate;
  private boolean settled;

  /** Starts the clock. */
  public ModelRun(SolveOptions options) {
    this.options = options;
    nanoLimit = TimeUnit.NANOSECONDS.convert(options.timeLimit());
  }

  /** Returns whether a proven bound meets the tolerance. */
  public boolean isSettled() {
    return settled;
  }

  /** Checks the limits, and returns whether one was ever reached. */
  public boolean isStopped() {
    if (limit == null) {
      if (Thread.currentThread().isInterrupted()) {
        limit = Status.INTERRUPTED;
      } else if (epochs >= (double) options.maxEpochs()) {
        limit = Status.EPOCH_LIMIT;
      } else if (System.nanoTime() - startNanos >= nanoLimit) {
        limit = Status.TIME_LIMIT;
      }
    }
    return limit != null;
  }

  public Point point() {
    return Objects.requireNonNull(point);
  }

  /** Returns the result, which is a numerical error if the solve is neither settled nor stopped. */
  public Result result() {
    Duration elapsed = elapsed();
    return Result.builder(
            settled ? Status.OPTIMAL : Objects.requireNonNullElse(limit, Status.NUMERICAL_ERROR),
            point(),
            Objects.requireNonNull(certificate))
        .epochs(epochs)
        .elapsed(elapsed)
        .engines(List.of(EngineWork.of(ActiveSetNewton.NAME, epochs, elapsed)))
        .build();
  }

  double tolerance() {
    return options.tolerance();
  }

  double error() {
    return certificate == null ? Double.POSITIVE_INFINITY : certificate.error();
  }

  void spend(double work) {
    epochs = Math.min(epochs + work, (double) options.maxEpochs());
  }

  /** Takes a certificate, and whether its free variables are such that it can be relied on. */
  void offer(Certificate own, boolean reliable, Supplier<Point> certified) {
    boolean passes = reliable && own.bound().isPresent() && own.error() <= options.tolerance();
    Certificate shown =
        reliable
            ? own
            : Certificate.builder(Certificate.Kind.GAP_AND_RESIDUALS, own.objective(), own.gap())
                .dualResidual(1)
                .infeasibility(own.infeasibility())
                .build();
    if (passes || !settled) {
      settled = passes;
      certificate = shown;
      point = certified.get();
      Point offered = point;
      options
          .listener()
          .ifPresent(
              listener ->
                  listener.accept(
                      Progress.of(epochs, elapsed(), shown)
                          .withPoint(offered)
                          .withEngine(ActiveSetNewton.NAME)));
    }
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }
}
