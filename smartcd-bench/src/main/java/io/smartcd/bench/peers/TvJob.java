package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.bench.suite.Reports;
import io.smartcd.problems.RegressionModel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** TV-l1 at the paper's size to 1e-4, against the best tuned baseline. */
final class TvJob extends ComparisonJob<TvSetting> {
  private static final double FIRST_TRIAL_SECONDS = 0.3;
  private static final int REFERENCE_SECONDS = 8;
  private static final double LEAST_PEER_SECONDS = 30;
  private static final double MOST_PEER_SECONDS = 90;
  // Between those limits, a peer's budget is this multiple of our time.
  private static final double PEER_MULTIPLE = 6;
  private static final double QUICK_SHARE = 0.01;

  private final Table objectives =
      section.table("set", "setting", "ours, objective within 1e-4", "ratio");
  private final List<Ratio> byObjective = new ArrayList<>();

  TvJob(Bench bench) {
    super(bench, "tv-l1", "TV-l1 to 1e-4, against the best tuned baseline");
    section.note(
        "Our first time is to a certified 1e-4. Our second, and the peer's, is until the objective"
            + " is within 1e-4 of the best known, which an untimed further solve improves. Only the"
            + " peer's leaves out scoring. It is chosen by successive halving over the paper"
            + " suite's grids.");
  }

  /** Our runs on one setting, and what they learnt. */
  private final class Ours {
    private final TvSetting setting;
    private final Dataset data;

    private final Map<Run, Descent> descents = new HashMap<>();
    private List<Point> latest = List.of();

    Ours(TvSetting setting, Dataset data) {
      this.setting = setting;
      this.data = data;
    }

    Run run(int seed) {
      Descent descent = new Descent();
      long start = System.nanoTime();
      Run run =
          fit(
              SolveOptions.builder()
                  .tolerance(TvSetting.TOLERANCE)
                  .timeLimit(bench.limit(TvSetting.LIMIT_SECONDS))
                  .seed(seed)
                  .listener(
                      progress ->
                          descent.add(
                              Run.secondsSince(start), progress.certificate().objective())));
      descents.put(run, descent);
      return run;
    }

    /** Continues from the latest answer, and returns the least objective seen so far. */
    double polish(Duration time) {
      Descent descent = new Descent();
      fit(
          SolveOptions.builder()
              .warmStarts(latest)
              .timeLimit(time)
              .listener(progress -> descent.add(0, progress.certificate().objective())));
      return descents.values().stream()
          .mapToDouble(Descent::least)
          .reduce(descent.least(), Math::min);
    }

    double reaching(Run run, double level) {
      return Objects.requireNonNull(descents.get(run)).reaching(level);
    }

    private Run fit(SolveOptions.Builder options) {
      long start = System.nanoTime();
      Fit<RegressionModel> fit = setting.trainer().fit(data, options.build());
      double seconds = Run.secondsSince(start);
      latest = fit.points();
      double objective = setting.objective(data, fit.model());
      // Points along the way are scored by the certifier, so it must agree with the job's function.
      if (Math.abs(fit.certificate().objective() / objective - 1) > 1e-8) {
        throw new IllegalStateException(
            "the certified objective differs from " + objective + ": " + fit.certificate());
      }
      return new Run(seconds, fit.status().label(), Score.of(objective, fit));
    }
  }

  @Override
  void summarise() {
    super.summarise();
    summariseMean("By our objective alone, geometric mean", byObjective);
  }

  @Override
  void measure(TvSetting setting) throws IOException {
    Dataset data = setting.load(bench);
    Ours ours = new Ours(setting, data);
    Runs own = bench.race(ours::run).get(0);
    bench.say("  ours: " + own.status() + " in " + Reports.rounded(own.seconds()) + " s");
    double known = ours.polish(bench.limit(REFERENCE_SECONDS));
    double goal = known * (1 + TvSetting.TOLERANCE);

    double share = bench.quick() ? QUICK_SHARE : 1;
    double budget =
        share
            * Math.min(
                MOST_PEER_SECONDS, Math.max(LEAST_PEER_SECONDS, PEER_MULTIPLE * own.seconds()));
    Problem problem = setting.trainer().formulate(data).problem(0);
    Baseline winner =
        Baseline.best(setting.baselines(), problem, goal, share * FIRST_TRIAL_SECONDS, bench::say);
    Runs peer =
        bench.race(seed -> race(winner.descend(problem, seed, goal, budget, false), goal)).get(0);

    double[] best = {Math.min(known, Runs.bestObjectives(List.of(peer))[0])};
    compare(setting.name(), own, winner.label(), peer, best);
    double within = own.median(run -> ours.reaching(run, best[0] * (1 + TvSetting.TOLERANCE)));
    boolean never = Double.isInfinite(within);
    Ratio ratio =
        new Ratio(
            peer.seconds() / (never ? own.seconds() : within),
            peer.status().equals(Run.TIME_LIMIT),
            never);
    objectives.add(
        setting.name(), String.join(" ", setting.race().arguments()), within, ratio.cell());
    byObjective.add(ratio);
  }

  private static Run race(Descent descent, double goal) {
    boolean reached = descent.least() <= goal;
    return new Run(
        reached ? descent.reaching(goal) : descent.seconds(),
        reached ? Run.STOPPED : Run.TIME_LIMIT,
        Score.of(descent.least()));
  }

  @Override
  List<TvSetting> sets() {
    List<TvSetting> all = TvSetting.all(bench.quick());
    return bench.quick() ? all.subList(all.size() - 1, all.size()) : all;
  }
}
