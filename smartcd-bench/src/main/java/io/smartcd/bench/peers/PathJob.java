package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.problems.Glm;
import io.smartcd.problems.GlmModel;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An l1 path certified to 1e-6, against glmnet at its defaults and at that accuracy. */
final class PathJob extends Job<Input> {
  private static final double ACCURACY = 1e-6;
  private static final double LEAST_THRESHOLD = 1e-16;
  private static final int LIMIT_SECONDS = 60;
  private static final int ROUNDS = 3;

  private final PathLoss loss;
  private final Table table =
      section.table(
          "set",
          "ours",
          "accuracy",
          "status",
          "glmnet",
          "its accuracy",
          "ratio",
          "glmnet to 1e-6",
          "its threshold",
          "ratio at 1e-6");
  private final List<Ratio> atDefaults = new ArrayList<>();
  private final List<Ratio> atAccuracy = new ArrayList<>();

  PathJob(Bench bench, PathLoss loss) {
    super(
        bench,
        loss.name().toLowerCase(Locale.ROOT),
        "an l1 path of the " + loss.loss + " loss, against glmnet");
    this.loss = loss;
    section.note(
        "Accuracy is the worst along the path. glmnet is timed inside R, with no standardising and"
            + " no early exit. Its threshold falls from 1e-7 by hundredths until it is within"
            + " 1e-6. Ours is first repeated for "
            + Bench.WARM_UP_SECONDS
            + " s, untimed.");
  }

  /** Returns values that fall geometrically from the least that gives w = 0. */
  static double[] alphas(Bench bench, Glm trainer, Dataset data) {
    int count = bench.quick() ? 10 : 100;
    double largest = trainer.family(data).range()[0];
    double span = data.features().rows() < data.features().columns() ? 1e-2 : 1e-3;
    return IntStream.range(0, count)
        .mapToDouble(k -> largest * Math.pow(span, k / (count - 1.0)))
        .toArray();
  }

  @Override
  void measure(Input input) throws IOException {
    Dataset data = bench.load(input);
    Glm trainer = Glm.builder().loss(loss.loss).build();
    double[] alphas = alphas(bench, trainer, data);
    Glmnet peer = new Glmnet(bench, data, loss, alphas, bench.limit(LIMIT_SECONDS));
    section.note("The peer is " + peer.description() + ".");
    List<Fit<GlmModel>> scored = trainer.path(data, alphas, options());
    Runs reference =
        new Runs(List.of(new Run(0, status(scored, alphas), scores(data, alphas, scored))));
    double[] bounds = Runs.bestBounds(List.of(reference));
    double[] objectives = Runs.bestObjectives(List.of(reference));
    double threshold = Glmnet.DEFAULT_THRESHOLD;
    Run first = peer.path(threshold, 0);
    Run tight = first;
    while (tight.accuracy(objectives) > ACCURACY && threshold > LEAST_THRESHOLD) {
      threshold /= 100;
      tight = peer.path(threshold, 0);
    }
    double found = threshold;
    bench.warmUp(seed -> timed(trainer, data, alphas));
    List<Runs> runs =
        bench
            .rounds(ROUNDS, 5)
            .interleave(
                seed -> timed(trainer, data, alphas),
                again(first, seed -> peer.path(Glmnet.DEFAULT_THRESHOLD, 0)),
                again(tight, seed -> peer.path(found, 0)));
    Runs ours = runs.get(0);
    atDefaults.add(Ratio.of(ours, runs.get(1)));
    atAccuracy.add(Ratio.of(ours, runs.get(2)));
    table.add(
        input.name(),
        ours.seconds(),
        reference.accuracy(bounds),
        ours.status(),
        runs.get(1).seconds(),
        first.accuracy(bounds),
        Ratio.of(ours, runs.get(1)).cell(),
        runs.get(2).seconds(),
        found,
        Ratio.of(ours, runs.get(2)).cell());
  }

  @Override
  void summarise() {
    if (!atDefaults.isEmpty()) {
      section.summary(
          "Geometric mean over "
              + atDefaults.size()
              + " of "
              + sets().size()
              + " sets: "
              + Ratio.geometricMean(atDefaults).text()
              + " at glmnet's defaults, and "
              + Ratio.geometricMean(atAccuracy).text()
              + " at 1e-6");
    }
  }

  @Override
  List<Input> sets() {
    if (bench.quick()) {
      return List.of(generated(200, 12));
    }
    List<String> files =
        switch (loss) {
          case LASSO ->
              List.of("colon-cancer", "rcv1-1000", "a8a", "cpusmall", "fashion", "reuters-acq");
          case LOGISTIC -> List.of("colon-cancer", "rcv1-1000", "a8a", "fashion", "reuters-acq");
          case POISSON -> List.of();
          case MULTINOMIAL -> List.of("dna.scale");
        };
    return Stream.concat(
            files.stream().map(name -> Input.file(name, Double.NaN)),
            Stream.of(generated(500, 10_000), generated(50_000, 100)))
        .toList();
  }

  /** The script warms the peer itself, so the run that is already made serves as the warm-up. */
  private static Rounds.Entry again(Run made, Rounds.Entry entry) {
    return seed -> seed == 0 || seed > ROUNDS || made.seconds() > 1 ? made : entry.run(seed);
  }

  private Input generated(int rows, int columns) {
    return new Input(
        rows + "x" + columns, Double.NaN, unused -> Generated.correlated(rows, columns, loss));
  }

  private Run timed(Glm trainer, Dataset data, double[] alphas) {
    long start = System.nanoTime();
    List<Fit<GlmModel>> fits = trainer.path(data, alphas, options());
    return new Run(Run.secondsSince(start), status(fits, alphas), List.of());
  }

  private SolveOptions options() {
    return SolveOptions.builder().timeLimit(Duration.ofSeconds(LIMIT_SECONDS)).build();
  }

  private List<Score> scores(Dataset data, double[] alphas, List<Fit<GlmModel>> fits) {
    return IntStream.range(0, alphas.length)
        .mapToObj(
            k -> {
              Fit<GlmModel> fit = fits.get(Math.min(k, fits.size() - 1));
              return Score.of(loss.objective(data, alphas[k], planes(fit.model())), fit);
            })
        .toList();
  }

  private List<Plane> planes(GlmModel model) {
    return loss == PathLoss.MULTINOMIAL
        ? model.classes().stream()
            .map(label -> new Plane(model.coefficients(label), model.intercept(label)))
            .toList()
        : List.of(new Plane(model.coefficients(), model.intercept()));
  }

  private static String status(List<Fit<GlmModel>> fits, double[] alphas) {
    return (fits.size() < alphas.length
            ? Status.TIME_LIMIT
            : Collections.max(fits.stream().map(Fit::status).toList()))
        .label();
  }
}
