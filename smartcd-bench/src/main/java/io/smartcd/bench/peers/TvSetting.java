package io.smartcd.bench.peers;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.bench.suite.Entrant;
import io.smartcd.bench.suite.Race;
import io.smartcd.bench.suite.Suite;
import io.smartcd.bench.suite.Synthetic;
import io.smartcd.io.Datasets;
import io.smartcd.io.Images;
import io.smartcd.io.ReadOptions;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.TvL1;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** One of the large TV-l1 races of the paper's suite. */
record TvSetting(Race race) implements Job.Named {
  static final double TOLERANCE = 1e-4;
  static final int LIMIT_SECONDS = 60;

  static List<TvSetting> all(boolean quick) {
    return Suite.read("paper", quick).races().stream()
        .filter(race -> race.name().startsWith("tv-large"))
        .map(TvSetting::new)
        .toList();
  }

  @Override
  public String name() {
    return race.name();
  }

  Dataset load(Bench bench) throws IOException {
    return load(bench, recipe());
  }

  /** Returns as many images, of about as many cells, that fill a cube. */
  Dataset loadCube(Bench bench) throws IOException {
    return load(bench, new Synthetic("cubes", recipe().rows(), recipe().features()));
  }

  double lambda() {
    return argument("--lambda");
  }

  double l1Ratio() {
    return argument("--l1-ratio");
  }

  private Synthetic recipe() {
    return Synthetic.of(race.inputs().get(0).document("synthetic"));
  }

  private static Dataset load(Bench bench, Synthetic images) throws IOException {
    List<Path> files = bench.sources().generate(images);
    Columns cells = Columns.onGrid(Images.readMask(files.get(2)));
    return Datasets.read(
            files.get(0), ReadOptions.builder().labels(files.get(1)).columns(cells).build())
        .withColumns(cells);
  }

  TvL1 trainer() {
    return TvL1.builder().lambda(lambda()).l1Ratio(l1Ratio()).build();
  }

  double objective(Dataset data, RegressionModel model) {
    return Objectives.tvL1(data, lambda(), l1Ratio(), Plane.of(model));
  }

  /** Returns the entrants that are not forms of SMART-CD. */
  List<Entrant> baselines() {
    return race.entrants().stream()
        .filter(entrant -> !entrant.solver().startsWith("smart-cd"))
        .toList();
  }

  private double argument(String option) {
    return Double.parseDouble(race.arguments().get(race.arguments().indexOf(option) + 1));
  }
}
