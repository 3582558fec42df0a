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
  private final List<Fit<M>> fits = new ArrayList<>();
  private final List<List<Score>> scores;

  /** Starts the clock. */
  public LocalTuning(Family<M> whole, TuneOptions path, Solver solver, SolveOptions options) {
    Require.that(options.warmStarts().isEmpty(), "a path makes its own warm starts");
    deadline = new Deadline(options.timeLimit());
    validation = new CrossValidation<>(whole, path, options.seed());
    this.solver = solver;
    this.options = options;
    scores = Stream.<List<Score>>generate(ArrayList::new).limit(path.folds()).toList();
  }

  /** Returns the fit on all the data at the value of least held-out loss. */
  public Tuning<M> run() {
    int parts = validation.parts();
    int threads = Math.min(options.threads(), parts);
    Workers.forEach(parts, threads, part -> follow(part, deadline.share(parts - part, threads)));
    return validation.choose(fits, scores, solver, within(deadline.left(), 0));
  }

  private void follow(int part, Duration share) {
    if (part > 0 && Thread.currentThread().isInterrupted()) {
      return;
    }
    Consumer<Fit<M>> receiver = part == 0 ? fits::add : scoring(part);
    Paths.follow(
        validation.family(part)::at, validation.values(), solver, within(share, part), receiver);
  }

  private Consumer<Fit<M>> scoring(int part) {
    Function<Fit<M>, Score> scorer = validation.scorer(part);
    return fit -> scores.get(part - 1).add(scorer.apply(fit));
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
