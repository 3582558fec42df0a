package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.problems.TvL1;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Isotropic TV-l1 at the paper's size, against the solver of nilearn's SpaceNet. */
final class SpaceNetJob extends ComparisonJob<TvSetting> {
  private static final int LIMIT_SECONDS = 60;

  SpaceNetJob(Bench bench) {
    super(bench, "spacenet", "isotropic TV-l1 to 1e-4, against nilearn's SpaceNet");
    section.note(
        "The images fill a cube, since the two sides treat the edge of a mask differently. Our time"
            + " is to a certified 1e-4. The peer runs with no screening and no early stopping,"
            + " until its objective is within 1e-4 of ours.");
  }

  @Override
  List<TvSetting> sets() {
    return TvSetting.all(bench.quick());
  }

  @Override
  void measure(TvSetting setting) throws IOException {
    Script nilearn = new Script(bench, "python3", "spacenet.py", "no python3 imports nilearn");
    section.note("The peer is " + nilearn.description() + ".");
    Dataset data = setting.loadCube(bench);
    TvL1 trainer =
        TvL1.builder().lambda(setting.lambda()).l1Ratio(setting.l1Ratio()).isotropic(true).build();
    Duration limit = bench.limit(LIMIT_SECONDS);
    Runs ours = certify(TvSetting.TOLERANCE, limit, options -> trainer.fit(data, options));
    double[] best = Runs.bestObjectives(List.of(ours));
    double goal = best[0] * (1 + TvSetting.TOLERANCE);
    Path file =
        Script.write(
            bench.scratch("spacenet.in"),
            Stream.concat(
                Stream.of(data.targets().orElseThrow().numbers()),
                Script.columns(data.features())));
    Run peer =
        nilearn.timed(
            "nilearn",
            limit,
            goal,
            file,
            data.features().rows(),
            setting.lambda(),
            setting.l1Ratio(),
            goal,
            limit.toSeconds());
    compare(
        setting.name(), ours, "nilearn", new Runs(List.of(peer)), Runs.bestBounds(List.of(ours)));
  }
}
