package io.smartcd.bench.peers;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.problems.Glm;
import io.smartcd.problems.Lasso;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** A cross-validated lasso path on tall dense data, against cv.glmnet and on two threads. */
final class TuneJob extends Job<Job.Named> {
  private static final int COLUMNS = 100;
  private static final int FOLDS = 5;

  private final Table table =
      section.table("rows", "ours", "status", "two threads", "gain", "cv.glmnet", "ratio");

  TuneJob(Bench bench) {
    super(bench, "tune", "tuning a lasso on five folds, against cv.glmnet at its defaults");
  }

  @Override
  List<Named> sets() {
    return List.of(() -> "tall");
  }

  @Override
  void measure(Named set) throws IOException {
    int most = bench.quick() ? 2_000 : 500_000;
    for (int rows : bench.quick() ? new int[] {most} : new int[] {most / 10, most}) {
      Dataset data = Generated.correlated(rows, COLUMNS, PathLoss.LASSO);
      double[] alphas = PathJob.alphas(bench, Glm.builder().build(), data);
      Glmnet peer = new Glmnet(bench, data, PathLoss.LASSO, alphas, Duration.ofMinutes(5));
      List<Runs> runs =
          bench
              .rounds(3, 10)
              .interleave(seed -> ours(data, alphas, 1), seed -> ours(data, alphas, 2));
      double theirs = peer.path(Glmnet.DEFAULT_THRESHOLD, FOLDS).seconds();
      Runs one = runs.get(0);
      table.add(
          rows,
          one.seconds(),
          one.status(),
          runs.get(1).seconds(),
          one.seconds() / runs.get(1).seconds(),
          theirs,
          theirs / one.seconds());
    }
  }

  private static Run ours(Dataset data, double[] alphas, int threads) {
    TuneOptions path = TuneOptions.builder().folds(FOLDS).values(alphas).build();
    return Run.unscored(
        () ->
            Lasso.builder()
                .build()
                .tune(data, path, SolveOptions.builder().threads(threads).build())
                .fit());
  }
}
