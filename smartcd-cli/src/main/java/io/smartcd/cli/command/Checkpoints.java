package io.smartcd.cli.command;

import io.smartcd.api.Formulation;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Progress;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.cli.process.Terminal;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.CheckpointFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Keeps the file of {@code --checkpoint} up to date with the best point of each problem. */
final class Checkpoints implements Consumer<Progress> {
  // Saves are this far apart, or further if they would take over this share of the time.
  private static final long PERIOD_NANOS = 2_000_000_000L;
  private static final int TIME_OVER_SAVING = 20;

  private final Terminal terminal;
  private final Path file;
  private final Document identity;
  private final List<Point> points;
  private final double[] errors;
  private final boolean resumed;
  private long due = System.nanoTime() + PERIOD_NANOS;
  private boolean warned;

  /**
   * Reads the file if there is one.
   *
   * @throws InvalidInputException if it is not a checkpoint of this problem
   */
  Checkpoints(Terminal terminal, Path file, Document identity, Formulation<?> formulation) {
    this.terminal = terminal;
    this.file = file;
    this.identity = identity;
    resumed = Files.exists(file);
    points =
        new ArrayList<>(
            resumed
                ? CheckpointFile.read(file, identity)
                : IntStream.range(0, formulation.size())
                    .mapToObj(k -> Point.of(new double[formulation.problem(k).variables()]))
                    .toList());
    if (resumed) {
      requireShape(formulation);
    }
    errors = new double[points.size()];
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
  }

  /** Returns the saved points, if the solve resumes from some. */
  Optional<List<Point>> resumed() {
    return resumed ? Optional.of(List.copyOf(points)) : Optional.empty();
  }

  @Override
  public void accept(Progress progress) {
    if (progress.certificate().error() <= errors[progress.part()]) {
      errors[progress.part()] = progress.certificate().error();
      progress.point().ifPresent(point -> points.set(progress.part(), point));
    }
    long now = System.nanoTime();
    // An interrupted thread cannot write, and the end of the solve will save anyway.
    if (now - due >= 0 && !Thread.currentThread().isInterrupted()) {
      try {
        save(points);
      } catch (IOException e) {
        if (!warned && !Thread.currentThread().isInterrupted()) {
          terminal.warn("cannot write " + file + ": " + Source.reason(e) + "; the solve goes on");
          warned = true;
        }
      }
      due = now + Math.max(PERIOD_NANOS, TIME_OVER_SAVING * (System.nanoTime() - now));
    }
  }

  private void requireShape(Formulation<?> formulation) {

    Require.that(
        points.size() == formulation.size()
            && IntStream.range(0, points.size())
                .allMatch(k -> fits(points.get(k), formulation.problem(k))),
        "%s: the checkpoint is damaged, since its points do not fit the problem; delete it to start"
            + " afresh",
        file);
  }

  private static boolean fits(Point point, Problem problem) {
    int multipliers = problem.coupled().stream().mapToInt(term -> term.matrix().rows()).sum();
    return point.x().length == problem.variables()
        && (point.y().length == 0 || point.y().length == multipliers);
  }

  void save(List<Point> latest) throws IOException {
    CheckpointFile.write(file, identity, latest);
  }
}
