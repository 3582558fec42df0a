package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.Certificate;
import io.smartcd.api.EngineWork;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The limits and the reports of one solve. */
final class QuantileRun {
  private final SolveOptions options;
  private final long startNanos = System.nanoTime();
  private final long nanoLimit;
  private double epochs;
  private @Nullable Status limit;

  QuantileRun(SolveOptions options) {
    this.options = options;
    nanoLimit = TimeUnit.NANOSECONDS.convert(options.timeLimit());
  }

  /** Throws {@link CancellationException} if the time is up or the thread is interrupted. */
  void heedLimits() {
    if (limit == null && Thread.currentThread().isInterrupted()) {
      limit = Status.INTERRUPTED;
    } else if (limit == null && System.nanoTime() - startNanos >= nanoLimit) {
      limit = Status.TIME_LIMIT;
    }
    if (limit != null) {
      throw new CancellationException();
    }
  }

  /** Counts work that is about to be done, or throws if a limit forbids it. */
  void spend(double work) {
    heedLimits();
    if (epochs >= (double) options.maxEpochs()) {
      limit = Status.EPOCH_LIMIT;
      throw new CancellationException();
    }
    epochs = Math.min(epochs + work, (double) options.maxEpochs());
  }

  /** Tells any listener, and returns whether the tolerance is met. */
  boolean report(Incumbent best) {
    Certificate certificate = best.certificate();
    options
        .listener()
        .ifPresent(
            listener ->
                listener.accept(
                    Progress.of(epochs, elapsed(), certificate)
                        .withPoint(best.point())
                        .withEngine(PortnoyKoenker.NAME)));
    return certificate.error() <= options.tolerance();
  }

  Result result(Incumbent best) {
    Certificate certificate = best.certificate();
    Status status =
        certificate.error() <= options.tolerance()
            ? Status.OPTIMAL
            : Objects.requireNonNullElse(limit, Status.NUMERICAL_ERROR);
    Duration elapsed = elapsed();
    return Result.builder(status, best.point(), certificate)
        .epochs(epochs)
        .elapsed(elapsed)
        .engines(List.of(EngineWork.of(PortnoyKoenker.NAME, epochs, elapsed)))
        .build();
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }
}
