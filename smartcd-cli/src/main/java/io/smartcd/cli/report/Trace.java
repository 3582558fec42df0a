package io.smartcd.cli.report;

import io.smartcd.api.Certificate;
import io.smartcd.api.Progress;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Every certificate of a solve, for {@code --trace}. */
public final class Trace implements Consumer<Progress> {
  private final List<Progress> reports = new ArrayList<>();

  @Override
  public void accept(Progress progress) {
    // A copy without the point, which would take too much memory to keep.
    Progress copy =
        Progress.of(progress.epochs(), progress.elapsed(), progress.certificate())
            .withPart(progress.part());
    reports.add(progress.engine().map(copy::withEngine).orElse(copy));
  }

  public List<Progress> reports() {
    return reports;
  }

  /** Writes CSV, with an empty cell where there is no bound or no engine. */
  public void writeTo(Writer out) throws IOException {
    out.write("part,epochs,seconds,objective,bound,gap,infeasibility,error,engine\n");
    for (Progress report : reports) {
      Certificate certificate = report.certificate();
      String cells =
          DoubleStream.of(
                  report.epochs(),
                  Figures.seconds(report.elapsed()),
                  certificate.objective(),
                  certificate.bound().orElse(Double.NaN),
                  certificate.gap(),
                  certificate.infeasibility(),
                  certificate.error())
              .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "")
              .collect(Collectors.joining(","));
      out.write(report.part() + "," + cells + "," + report.engine().orElse("") + "\n");
    }
  }
}
