package io.smartcd.api.internal.tune;

import io.smartcd.api.Family;
import io.smartcd.api.Fit;
import io.smartcd.api.Predictor;
import io.smartcd.api.Progress;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.Tuning;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Deadline;
import io.smartcd.api.internal.concurrent.Workers;
import io.smartcd.api.internal.tune.CrossValidation.Outcome;
import io.smartcd.api.internal.tune.CrossValidation.Score;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs the parts of a {@link CrossValidation} on this machine's threads. All the data goes first,
 * so that an interrupt at any time leaves a model.
 *
 * @param <M> the type of the model
 */
public final class LocalTuning<M extends Predictor> {
  private final Deadline deadline;
  private final CrossValidation<M> validation;
  private final Solver solver;
  private final SolveOptions options;

  /** Starts the clock. */
  public LocalTuning(Family<M> whole, TuneOptions path, Solver solver, SolveOptions options) {
    Require.that(options.warmStarts().isEmpty(), "a path makes its own warm starts");
    deadline = new Deadline(options.timeLimit());
    validation = new CrossValidation<>(whole, path, options.seed());
    this.solver = solver;
    this.options = options;
  }

  /** Returns the fit on all the data at the value of least held-out loss. */
  public Tuning<M> run() {
    return validation.tune(this::followAll, solver, () -> within(deadline.left(), 0));
  }

  private Outcome<M> followAll(CrossValidation<M> stretch) {
    int parts = stretch.parts();
    int threads = Math.min(options.threads(), parts);
    Outcome<M> outcome =
        new Outcome<>(
            new ArrayList<>(),
            Stream.<List<Score>>generate(ArrayList::new).limit(parts - 1).toList());
    Workers.forEach(
        parts,
        threads,
        part -> follow(stretch, part, deadline.share(parts - part, threads), outcome));
    return outcome;
  }

  private void follow(CrossValidation<M> stretch, int part, Duration share, Outcome<M> outcome) {
    if (part > 0 && Thread.currentThread().isInterrupted()) {
      return;
    }
    Consumer<Fit<M>> receiver =
        part == 0 ? outcome.fits()::add : scoring(part, outcome.scores().get(part - 1));
    Paths.follow(stretch.family(part)::at, stretch.values(), solver, within(share, part), receiver);
  }

  private Consumer<Fit<M>> scoring(int part, List<Score> scores) {
    Function<Fit<M>, Score> scorer = validation.scorer(part);
    return fit -> scores.add(scorer.apply(fit));
  }

  private SolveOptions within(Duration limit, int part) {
    SolveOptions.Builder own = options.toBuilder().threads(1).timeLimit(limit);
    options
        .listener()
        .ifPresent(listener -> own.listener(progress -> tell(listener, progress, part)));
    return own.build();
  }

  private synchronized void tell(Consumer<Progress> listener, Progress progress, int part) {
    Progress report =
        Progress.of(progress.epochs(), deadline.elapsed(), progress.certificate()).withPart(part);
    listener.accept(progress.engine().map(report::withEngine).orElse(report));
  }
}
