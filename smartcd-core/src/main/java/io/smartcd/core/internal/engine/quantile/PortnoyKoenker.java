package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.api.internal.spi.RelativeGap;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Quantile regression with few features, by Portnoy and Koenker's preprocessing around the {@link
 * FrischNewton} method, as in the method {@code pfn} of R's quantreg.
 *
 * <p>A fit to m sampled rows misplaces a row by about σ = √(q (1 − q) p / m) in rank. The 2kσn rows
 * that are nearest to it are kept, and a {@link Partition} aggregates the rest. Each such reduced
 * problem gives a plane and a dual point of the whole one. While their gap is too large, the rows
 * on the wrong side are kept too.
 */
public final class PortnoyKoenker {
  public static final String NAME = "frisch-newton";

  // A step costs p² a row however sparse that is. These three are not tuned.
  private static final int MOST_FEATURES = 500;
  private static final double LEAST_FILL = 0.1;
  private static final double CHEAP_STEP = 2e8;

  // k, in standard errors. Chosen on real and generated tables.
  private static final double REACH = 2.5;
  // The fewest rows that are kept for each coefficient, and for each misplaced row. Not tuned.
  private static final int ROWS_A_COEFFICIENT = 20;
  private static final int ROWS_A_MISPLACED = 10;

  // The gap below which a plane is trusted to choose the rows afresh.
  private static final double NEARLY = 1e-3;
  // The random directions that leverages are estimated from. Not tuned.
  private static final int DIRECTIONS = 4;

  // The relative gap of the sample's fit, which is small enough to show which rows are tied.
  private static final double SAMPLE_AIM = 1e-6;
  // A reduced problem is solved to this share of the tolerance, for about two more steps.
  private static final double AIM = 1e-3;
  private static final int MOST_STEPS = 200;

  private final QuantileModel model;
  private final QuantileRun run;
  private final double tolerance;
  private final SplittableRandom random;
  private final CentredRows rows;
  private final Incumbent best;
  private final Partition partition;
  // The sample's relative standard error of each fitted value; none if all the rows are kept.
  private double[] spreads = new double[0];

  private PortnoyKoenker(QuantileModel model, SolveOptions options) {
    this.model = model;
    run = new QuantileRun(options);
    tolerance = options.tolerance();
    random = new SplittableRandom(options.seed());
    rows = new CentredRows(model);
    best = new Incumbent(model, rows);
    partition = new Partition(model, rows, random);
  }

  /** Returns why other engines should have a model, unless they should not. */
  public static Optional<String> declines(QuantileModel model) {
    double n = model.targets().length;
    double p = model.features().columns();
    if (p > MOST_FEATURES) {
      return Optional.of("there are over " + MOST_FEATURES + " features");
    }
    boolean sparse = (double) model.features().storedEntries() < LEAST_FILL * n * p;
    return sparse && Math.min(n, 3.0 * sampleSize(model)) * p * p > CHEAP_STEP
        ? Optional.of("the features are many and sparse")
        : Optional.empty();
  }

  /** Solves a model, from any warm start that fits it. */
  public static Result solve(QuantileModel model, SolveOptions options) {
    PortnoyKoenker engine = new PortnoyKoenker(model, options);
    try {
      engine.solve(options.warmStart().orElse(null));
    } catch (CancellationException stopped) {
      engine.run.report(engine.best);
    }
    return engine.run.result(engine.best);
  }

  private void solve(@Nullable Point start) {
    if (start != null) {
      best.offer(best.beta(start));
    }
    if (run.report(best) || !Double.isFinite(best.plane().objective)) {
      return;
    }
    run.heedLimits();
    int size = prepare(start);
    double aim = AIM * tolerance;
    for (int round = 0; size > 0; round++) {
      Plane centre = best.plane();
      if (2L * size > rows.count) {
        partition.keepAll();
      } else {
        partition.keepNearest(centre, spreads, size);
      }
      Plane found = solveReduced(centre, aim);
      if (run.report(best)) {
        return;
      }
      run.heedLimits();
      int misplaced = partition.misplaced(found);
      if (misplaced == 0) {
        // The relaxation was exact, so only a more accurate solve could help.
        size = aim == AIM * tolerance ? size : 0;
        aim *= AIM;
      } else if (round == 0
          && best.certificate().gap() < NEARLY
          && leastSize() + (long) ROWS_A_MISPLACED * misplaced < size) {
        // This plane is far better than the sample's, so far fewer rows are in doubt.
        size = leastSize() + ROWS_A_MISPLACED * misplaced;
        partition.keepNone();
      } else {
        partition.keepCrossed(centre, found, size);
        size = (int) Math.min(rows.count, size * (misplaced > size ? 4L : 3L) / 2);
      }
    }
  }

  /**
   * Finds a first plane from a sample, unless the start is as good, and returns how many rows to
   * keep: 0 if the start is optimal.
   */
  private int prepare(@Nullable Point start) {
    int sampled = sampleSize(model);
    boolean small = 4L * sampled > rows.count;
    if (small && start == null) {
      return rows.count;
    }
    Plane centre = best.plane();
    ReducedLp sample = sample(centre, small ? rows.count : sampled);
    ColumnBasis basis = sample.finish();
    if (start != null) {
      best.offerDual(start.x(), basis);
      if (best.certificate().error() <= tolerance && run.report(best)) {
        return 0;
      }
    }
    if (small) {
      return rows.count;
    }
    findSpreads(basis);
    if (start != null) {
      double doubtful = rowsInDoubt(basis, sample.mass());
      if (doubtful < 3 * sampled) {
        return (int) doubtful;
      }
    }
    FrischNewton solved = solveLp(sample, basis, centre, SAMPLE_AIM);
    best.offer(sample.plane(basis.original(solved.x()), 0));
    return run.report(best) ? 0 : 2 * sampled;
  }

  /** Returns the m that minimises m + 2kσn. Near q = 0 or 1, σ is at least p / m. */
  private static int sampleSize(QuantileModel model) {
    double reach = REACH * model.targets().length;
    double p = model.coefficients();
    double q = model.quantile();
    return (int) Math.max(Math.cbrt(reach * reach * q * (1 - q) * p), Math.sqrt(2 * reach * p) + 1);
  }

  private int leastSize() {
    return ROWS_A_COEFFICIENT * rows.width;
  }

  /** Takes each row with a chance in proportion to its weight, and divides its weight by that. */
  private ReducedLp sample(Plane centre, int size) {
    double[] weights = model.weights();
    double least = size == rows.count ? 0 : (double) rows.count / size;
    int[] chosen = new int[rows.count];
    int count = 0;
    for (int i = 0; i < rows.count; i++) {
      if (random.nextDouble() * least < weights[i]) {
        chosen[count++] = i;
      }
    }
    ReducedLp lp = new ReducedLp(model, centre.beta, count, run::heedLimits);
    double[] row = new double[rows.width];
    for (int k = 0; k < count; k++) {
      int i = chosen[k];
      rows.copy(i, row);
      lp.add(row, centre.residuals[i], Math.max(weights[i], least), weights[i]);
    }
    return lp;
  }

  /** Estimates the leverages from a few random directions, and damps that noise by their median. */
  private void findSpreads(ColumnBasis basis) {
    double[][] directions = new double[DIRECTIONS][];
    Arrays.setAll(directions, k -> basis.randomDirection(random));
    spreads = rows.squaredScores(directions);
    double typical = Math.max(Double.MIN_NORMAL, quantileOf(spreads, 0.5, Long.SIZE));
    for (int i = 0; i < spreads.length; i++) {
      spreads[i] = Math.sqrt((1 + spreads[i] / typical) / 2);
    }
  }

  /**
   * Moves the best plane to the right quantile, and returns 2kσn for it. Its subgradient g gives σ²
   * = g'(A'A)⁻¹g / n, as in a score test.
   */
  private double rowsInDoubt(ColumnBasis basis, double sampled) {
    double q = model.quantile();
    if (model.intercept()) {
      double level = quantileOf(best.plane().residuals, q, (int) sampled + 1);
      best.offer(best.plane().raisedBy(level, model));
    }
    Plane plane = best.plane();
    double[] u = new double[rows.count];
    Arrays.setAll(u, i -> model.weights()[i] * (plane.residuals[i] > 0 ? q : q - 1));
    double[] g = rows.sum(u);
    double box = rows.count * model.alpha();
    for (int j = 1; j < g.length; j++) {
      double w = plane.beta[j];
      g[j] -= w == 0 ? Math.max(-box, Math.min(box, g[j])) : Math.copySign(box, w);
    }
    return leastSize() + 2 * REACH * Math.sqrt(sampled) * basis.dualNorm(g, Vectors.norm(u));
  }

  private double quantileOf(double[] values, double q, int draws) {
    double[] drawn = new double[draws];
    Arrays.setAll(drawn, k -> values[random.nextInt(values.length)]);
    Arrays.sort(drawn);
    return drawn[(int) (q * (draws - 1))];
  }

  /** Solves the partition's problem, offers both of its points, and returns its plane. */
  private Plane solveReduced(Plane centre, double aim) {
    ReducedLp lp = partition.reduce(centre, run::heedLimits);
    ColumnBasis basis = lp.finish();
    FrischNewton solved = solveLp(lp, basis, centre, aim);
    double negligible = Math.sqrt(aim * tolerance) * solved.objective() / rows.count;
    Plane found = best.offer(lp.plane(basis.original(solved.x()), negligible));
    best.offerDual(partition.expand(solved), basis);
    return found;
  }

  /** Steps until the gap, as {@link Incumbent} bounds it, is this share of the objective. */
  private FrischNewton solveLp(ReducedLp lp, ColumnBasis basis, Plane centre, double aim) {
    FrischNewton method = new FrischNewton(lp, basis, centre.objective / rows.count);
    double least = Math.min(model.quantile(), 1 - model.quantile());
    // An exact fit has no relative gap, and ends at the rounding of its residuals.
    double rounding = RelativeGap.ROUNDING * least * centre.terms;
    try {
      for (int step = 0; step < MOST_STEPS; step++) {
        double gap = method.gap() + 2 * method.objective() * method.infeasibility() / least;
        if (!(gap > Math.max(aim * method.objective(), rounding))) {
          break;
        }
        run.spend((double) lp.matrix.rows / rows.count);
        if (!method.step()) {
          break;
        }
      }
    } catch (CancellationException stopped) {
      // The last iterate is still worth offering, and the next check of the limits ends the solve.
      return method;
    }
    return method;
  }
}
