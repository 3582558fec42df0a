package io.smartcd.cli.report;

import io.smartcd.api.Progress;
import io.smartcd.cli.process.Terminal;
import java.time.Duration;
import java.util.function.Consumer;

/** One line on a terminal's standard error, rewritten as a solve goes on and erased at its end. */
public final class ProgressLine implements Consumer<Progress>, AutoCloseable {
  private static final Duration INTERVAL = Duration.ofMillis(200);
  private static final String ERASE = "\r\033[K";

  private final Terminal terminal;
  private final int parts;
  private Duration shownAt = Duration.ZERO;

  /** Takes the number of parts, or 0 if it is not known. */
  public ProgressLine(Terminal terminal, int parts) {
    this.terminal = terminal;
    this.parts = parts;
  }

  @Override
  public void accept(Progress progress) {
    terminal.interruption().noteSolving();
    if (terminal.interactive() && progress.elapsed().minus(shownAt).compareTo(INTERVAL) >= 0) {
      shownAt = progress.elapsed();
      String part =
          parts == 1
              ? ""
              : "part " + (progress.part() + 1) + (parts > 1 ? " of " + parts : "") + "  ";
      String gap = Figures.rough(progress.certificate().error());
      terminal.err().print(ERASE + part + "gap " + gap + "  " + Figures.time(shownAt));
      terminal.err().flush();
    }
  }

  @Override
  public void close() {
    if (!shownAt.isZero()) {
      terminal.err().print(ERASE);
      terminal.err().flush();
    }
  }
}
