package io.smartcd.api;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Deadline;
import io.smartcd.api.internal.concurrent.Workers;
import io.smartcd.api.internal.spi.SelfSolving;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the problems of one {@link Formulation}. Each first gets a fair share of the time, so that
 * a hard one cannot starve the others; those cut short then resume with what is left.
 */
final class FormulationRun {
  // A certificate costs passes over the data, so after an interrupt only this long goes on those of
  // problems not yet begun. However many there are, the fit then ends promptly.
  private static final Duration GRACE = Duration.ofMillis(150);

  private final Formulation<?> formulation;
  private final Solver solver;
  private final SolveOptions options;
  private final boolean sequential;
  private final Deadline deadline;
  private final @Nullable Result[] results;
  private final Object listenerLock = new Object();
  private @Nullable Deadline grace;

  FormulationRun(Formulation<?> formulation, Solver solver, SolveOptions options) {
    int starts = options.warmStarts().size();
    Require.that(
        starts == 0 || starts == formulation.size(),
        "the warm start is for %s problems (one a class), but this fit has %s",
        starts,
        formulation.size());
    deadline = new Deadline(options.timeLimit());
    this.formulation = formulation;
    sequential = formulation instanceof SelfSolving own && own.isSequential();
    this.solver = solver;
    this.options = options;
    this.results = new Result[formulation.size()];
  }

  List<Result> results() {
    int[] pending = IntStream.range(0, results.length).toArray();
    while (true) {
      solveAll(pending);
      int[] cutShort = Arrays.stream(pending).filter(this::ranOutOfTime).toArray();
      if (cutShort.length == 0
          || cutShort.length == pending.length
          || deadline.left().isZero()
          || Thread.currentThread().isInterrupted()) {
        return Arrays.stream(results).map(Objects::requireNonNull).toList();
      }
      pending = cutShort;
    }
  }

  Duration elapsed() {
    return deadline.elapsed();
  }

  private boolean ranOutOfTime(int index) {
    return Objects.requireNonNull(results[index]).status() == Status.TIME_LIMIT;
  }

  private void solveAll(int[] indices) {
    int threads = sequential ? 1 : Math.min(options.threads(), indices.length);
    Workers.forEach(
        indices.length,
        threads,
        k -> results[indices[k]] = solve(indices[k], deadline.share(indices.length - k, threads)));
  }

  private synchronized boolean isPastGrace() {
    if (!Thread.currentThread().isInterrupted()) {
      return false;
    }
    if (grace == null) {
      grace = new Deadline(GRACE);
      return false;
    }
    return grace.left().isZero();
  }

  /** Returns a problem's starting point, with a certificate that claims nothing. */
  private Result unexamined(int index, SolveOptions own) {
    Point start =
        own.warmStart()
            .orElseGet(() -> Point.of(new double[formulation.problem(index).variables()]));
    Certificate none =
        Certificate.builder(
                Certificate.Kind.GAP_AND_RESIDUALS, Double.NaN, Double.POSITIVE_INFINITY)
            .build();
    return Result.builder(Status.INTERRUPTED, start, none).build();
  }

  private Result solve(int index, Duration share) {
    Result earlier = results[index];
    double earlierEpochs = earlier == null ? 0 : earlier.epochs();
    SolveOptions.Builder own = options.toBuilder().timeLimit(share);
    if (results.length > 1 && !sequential) {
      own.threads(1);
    }
    if (earlier != null) {
      own.warmStart(earlier)
          .maxEpochs(Math.max(0, options.maxEpochs() - (long) Math.ceil(earlierEpochs)));
    } else if (!options.warmStarts().isEmpty()) {
      own.warmStart(options.warmStarts().get(index));
    } else if (sequential && index > 0) {
      own.warmStart(Objects.requireNonNull(results[index - 1]));
    }
    options
        .listener()
        .ifPresent(
            listener ->
                own.listener(
                    progress -> {
                      synchronized (listenerLock) {
                        listener.accept(progress.inPart(index, earlierEpochs, elapsed()));
                      }
                    }));
    if (earlier == null && isPastGrace()) {
      return unexamined(index, own.build());
    }
    Result result =
        formulation instanceof SelfSolving solving
            ? solving.solve(index, solver, own.build())
            : solver.solve(formulation.problem(index), own.build());
    if (earlier == null) {
      return result;
    }
    Result.Builder total = Result.builder(result.status(), result.point(), result.certificate());
    result.ray().ifPresent(total::ray);
    result.cause().ifPresent(total::cause);
    return total
        .engines(Stream.concat(earlier.engines().stream(), result.engines().stream()).toList())
        .epochs(earlierEpochs + result.epochs())
        .elapsed(earlier.elapsed().plus(result.elapsed()))
        .build();
  }
}
