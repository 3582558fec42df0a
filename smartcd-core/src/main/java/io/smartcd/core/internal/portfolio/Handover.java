package io.smartcd.core.internal.portfolio;

import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Continues a solve that an engine left unsettled, so that the two parts read as one. */
final class Handover {
  private static final Logger LOG = LoggerFactory.getLogger(Handover.class);

  private Handover() {}

  /** Gives the other engines the first one's point and what is left of the limits. */
  static Result after(
      String engine, Result first, SolveOptions options, Function<SolveOptions, Result> others) {
    LOG.debug("{} hands over: its certificate stays at {}", engine, first.certificate().error());
    Duration left = options.timeLimit().minus(first.elapsed());
    SolveOptions.Builder rest =
        options.toBuilder()
            .timeLimit(left.isNegative() ? Duration.ZERO : left)
            .maxEpochs(Math.max(0, options.maxEpochs() - (long) Math.ceil(first.epochs())));
    if (Double.isFinite(first.objective())) {
      rest.warmStart(first.point());
    }
    options
        .listener()
        .ifPresent(listener -> rest.listener(progress -> listener.accept(later(progress, first))));
    Result second = others.apply(rest.build());
    Result.Builder total = Result.builder(second.status(), second.point(), second.certificate());
    second.ray().ifPresent(total::ray);
    second.cause().ifPresent(total::cause);
    return total
        .engines(Stream.concat(first.engines().stream(), second.engines().stream()).toList())
        .epochs(first.epochs() + second.epochs())
        .elapsed(first.elapsed().plus(second.elapsed()))
        .build();
  }

  private static Progress later(Progress progress, Result first) {
    Progress moved =
        Progress.of(
                first.epochs() + progress.epochs(),
                first.elapsed().plus(progress.elapsed()),
                progress.certificate())
            .withCertifyingTime(progress.certifyingTime());
    moved = progress.point().map(moved::withPoint).orElse(moved);
    return progress.engine().map(moved::withEngine).orElse(moved);
  }
}
