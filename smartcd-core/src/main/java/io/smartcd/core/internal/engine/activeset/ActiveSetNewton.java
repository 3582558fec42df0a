package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.core.internal.certificate.LinearCertifier;
import io.smartcd.core.internal.linalg.Features;
import io.smartcd.core.internal.linear.BlockPenalty;
import io.smartcd.core.internal.linear.DataFit;
import io.smartcd.core.internal.linear.GramFit;
import io.smartcd.core.internal.linear.RowFit;
import io.smartcd.core.internal.linear.RowLosses;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Proximal Newton on a working set, for the whole path of a linear model at once (Lee, Sun and
 * Saunders, 2014, with glmnet's strong rule). The scores, the Hessian, its factor and the screening
 * bounds carry over from one strength to the next, and each strength starts from the extrapolation
 * of the last two. For one thread.
 */
public final class ActiveSetNewton {
  public static final String NAME = "active-set-newton";

  private static final Logger LOG = LoggerFactory.getLogger(ActiveSetNewton.class);

  // These were chosen on the paths of the benchmarks.
  // A squared loss goes through its Gram matrix if that costs at most so many passes: in a single
  // fit, and on a path.
  private static final double GRAM_PASSES = 12;
  private static final double GRAM_PASSES_ON_A_PATH = 150;
  private static final int LEAST_ADDED = 20;
  // Features that are not stored by columns are added at least this many at a time.
  private static final int LEAST_ADDED_FROM_ROWS = 128;
  // A fit that stands alone goes on towards this share of the tolerance, which settles its digits.
  private static final double POLISH = 1e-5;
  // While the set still grows fast, it is checked at this relative gap.
  private static final double ROUGH = 1e-3;
  // It hands over after so many steps without a new variable, or so many certificates without
  // progress.
  private static final int MOST_STEPS = 60;
  private static final int MOST_FAILURES = 3;
  private static final int LARGEST_GROUP = 1000;

  private final LinearModel model;
  private final Features features;
  private final BlockPenalty penalty;
  private final ModelSet set;
  private final WorkingModel newton;
  private final LinearCertifier certifier;
  private final LineSearch search;
  private final double[] x;
  private DataFit fit;
  private Screening screening;
  private @Nullable Point last;
  private double lastStrength;
  private boolean gramFailed;

  /** Takes whether the strength is 0. */
  public ActiveSetNewton(LinearModel model, boolean unpenalised) {
    this.model = model;
    features = Features.of(model);
    penalty = new BlockPenalty(model, unpenalised);
    set = new ModelSet(penalty);
    // The intercepts come first, so that it is a feature that counts as dependent.
    int[] free =
        IntStream.range(0, penalty.blocks())
            .filter(penalty::isFree)
            .boxed()
            .sorted(Comparator.comparing(block -> !penalty.isIntercept(penalty.start(block))))
            .mapToInt(block -> block)
            .toArray();
    set.add(free, free.length);
    newton = new WorkingModel(set);
    certifier = new LinearCertifier(penalty);
    x = new double[penalty.variables()];
    search = new LineSearch(set, newton, x);
    fit = suitsGram(GRAM_PASSES) ? gramFit() : rowFit();
    screening = new Screening(set, fit);
  }

  /** Returns why it cannot take a model at a strength, unless it can. */
  public static Optional<String> declines(LinearModel model, double strength) {
    if (strength > 0 && !LinearCertifier.isOrdinary(strength)) {
      return Optional.of("the penalty's weight is near the end of the range of doubles");
    }
    if (strength == 0 && model.rows().kind() == LinearModel.Kind.SQUARED) {
      return Optional.of("least squares is more accurate in an orthonormal basis");
    }
    return declinesPenalty(model, strength == 0);
  }

  private static Optional<String> declinesPenalty(LinearModel model, boolean unpenalised) {
    LinearModel.Penalty penalty = model.penalty();
    boolean someFree =
        unpenalised
            || IntStream.range(0, penalty.l1().length)
                .anyMatch(k -> penalty.l1()[k] + penalty.ridge()[k] == 0);
    ScalarFunction own = penalty.own();
    if (penalty.nonnegative() && (someFree || model.sum().orElse(1) <= 0)) {
      return Optional.of("a bound on an unpenalised coefficient, or beside a sum of at most 0");
    }
    if (model.sum().isPresent()
        && (model.outputs() > 1 || own != null || penalty.starts().length > 0)) {
      return Optional.of("a sum beside several outputs, groups or another penalty");
    }
    if (own != null && !(Double.isFinite(own.value(0)) && !Double.isNaN(own.conjugate(0)))) {
      return Optional.of("the penalty is infinite at 0, or has no conjugate");
    }
    int[] starts = penalty.starts();
    return IntStream.range(1, starts.length)
            .anyMatch(k -> starts[k] - starts[k - 1] > LARGEST_GROUP)
        ? Optional.of("a group has over " + LARGEST_GROUP + " variables")
        : Optional.empty();
  }

  /** Returns whether each column has a norm that is safe to square, or is truly 0. */
  public boolean hasOrdinaryNorms() {
    return IntStream.range(0, features.count())
        .allMatch(
            j -> {
              double norm = fit.norm(j * model.outputs());
              return LinearCertifier.isOrdinary(norm)
                  || (norm == 0
                      && (features.isEmpty(j) || LinearCertifier.isOrdinary(features.norms()[j])));
            });
  }

  /** Returns whether the solve could go on from where the last one ended. */
  public boolean endedAt(Point start) {
    return start.equals(last);
  }

  /**
   * Solves from the end of the last solve, or if this is the first from a start, which may be null.
   */
  public void solve(double strength, @Nullable Point start, ModelRun run) {
    boolean first = last == null;
    penalty.setStrength(strength);
    newton.noteNewStrength();
    if (first) {
      begin(start);
    } else {
      follow(strength);
    }
    iterate(run, first && start == null, first ? POLISH * run.tolerance() : run.tolerance());
    if (!run.isSettled() && fit instanceof GramFit && !run.isStopped()) {
      // The rounding of the Gram matrix can swamp a close fit.
      gramFailed = true;
      switchTo(rowFit());
      iterate(run, false, run.tolerance());
    }
    lastStrength = strength;
    last = run.point();
  }

  private void begin(@Nullable Point start) {
    if (start != null) {
      System.arraycopy(start.x(), 0, x, 0, x.length);
      Arrays.setAll(
          x, j -> penalty.nonnegative && !penalty.isIntercept(j) ? Math.max(0, x[j]) : x[j]);
    } else if (model.intercept() && fit instanceof RowFit rows) {
      x[x.length - 1] = rows.losses.firstIntercept();
    }
    int[] used =
        IntStream.range(0, penalty.blocks())
            .filter(
                block ->
                    !set.holds(block)
                        && IntStream.range(penalty.start(block), penalty.end(block))
                            .anyMatch(j -> x[j] != 0))
            .toArray();
    set.add(used, used.length);
    fit.moveTo(x, set.variables);
  }

  /** Chooses the working set by the strong rule, and sheds the blocks that have drifted away. */
  private void follow(double strength) {
    if (fit instanceof RowFit && suitsGram(GRAM_PASSES_ON_A_PATH)) {
      switchTo(gramFit());
    }
    double least = Math.max(0.5, Math.min(1, 2 - lastStrength / strength));
    int active = search.activeBlocks();
    if (set.blocks.length > active + active / 2 + 2 * fewestAdded() + LEAST_ADDED) {
      newton.retain(block -> search.isInUse(block) || screening.urge(block) > least);
    }
    screening.admit((1 + least) / 2, fewestAdded(), LEAST_ADDED + active);
    if (fit instanceof RowFit rows && !rows.losses.isQuadratic()) {
      search.predict(rows, lastStrength, strength);
    } else {
      search.knowGradient(screening.correlationsOnSet());
    }
  }

  private void iterate(ModelRun run, boolean cold, double aim) {
    double wanted = cold ? ROUGH : aim;
    double accuracy = aim;
    int failures = 0;
    double estimate = Double.POSITIVE_INFINITY;
    for (int steps = 0;
        steps < MOST_STEPS && failures < MOST_FAILURES && !run.isStopped();
        steps++) {
      LineSearch.Outcome outcome =
          search.step(fit, wanted == aim ? accuracy : wanted, steps > 0, run);
      // A polish that has slowed down is given up.
      double enough = search.estimate() > estimate / 2 ? Math.max(wanted, run.tolerance()) : wanted;
      estimate = search.estimate();
      if (outcome != LineSearch.Outcome.WHOLE || !(estimate <= enough / 2)) {
        failures += outcome == LineSearch.Outcome.FAILED ? MOST_FAILURES : 0;
        continue;
      }
      double before = run.error();
      if (certify(run) <= aim && run.isSettled()) {
        return;
      }
      int active = search.activeBlocks();
      int added = admitViolators(active);
      if (added > 0) {
        steps = 0;
      } else if (wanted == aim) {
        failures += failuresAfter(run, before);
        accuracy /= 10;
      }
      wanted = growsFast(added, active, cold) ? ROUGH : aim;
    }
    close(run);
  }

  /** A solve that has met its tolerance ends at the first certificate that its polish misses. */
  private static int failuresAfter(ModelRun run, double errorBefore) {
    return run.isSettled() ? MOST_FAILURES : run.error() < errorBefore / 2 ? 0 : 1;
  }

  private static boolean growsFast(int added, int active, boolean cold) {
    return added > (active == 0 && cold ? 0 : LEAST_ADDED + active / 2);
  }

  /** An equality needs some variable in the set, violator or not. */
  private int admitViolators(int active) {
    boolean bare = set.size() == set.freeCount && penalty.equality.length > 0;
    int added = screening.admit(bare ? -1 : 1, fewestAdded(), LEAST_ADDED + active);
    if (!(fit instanceof RowFit rows) || rows.losses.isQuadratic()) {
      search.knowGradient(screening.correlationsOnSet());
    }
    return added;
  }

  /** Certifies where a solve was cut short. */
  private void close(ModelRun run) {
    if (!run.isSettled()) {
      fit.moveTo(x, set.variables);
      certify(run);
    }
  }

  private double certify(ModelRun run) {
    double multiplier = newton.multiplier();
    screening.refresh(fit, multiplier);
    Certificate certificate =
        certifier.certify(
            fit,
            new LinearCertifier.Candidate(
                x,
                set.variables,
                multiplier,
                screening.gradient,
                screening.listed,
                screening.count));
    LOG.debug(
        "a set of {} has the error {}, with a dual residual of {}",
        set.size(),
        certificate.error(),
        certificate.dualResidual());
    boolean doubtful =
        newton.hasDependentFeatures(
            fit, model.rows().kind() == LinearModel.Kind.MULTINOMIAL ? 1 : 0, model.outputs());
    run.offer(
        certificate,
        !doubtful,
        () ->
            Point.of(x, penalty.equality.length == 0 ? new double[0] : new double[] {multiplier}));
    return certificate.error();
  }

  private void switchTo(DataFit other) {
    fit = other;
    set.forgetHessian();
    fit.moveTo(x, set.variables);
    screening = new Screening(set, fit);
    screening.refresh(fit, newton.multiplier());
    search.knowGradient(screening.correlationsOnSet());
  }

  /** An interrupt may have left the Gram matrix unfinished, and then it must certify nothing. */
  private DataFit gramFit() {
    DataFit gram = new GramFit(features, model.rows());
    return Thread.currentThread().isInterrupted() ? rowFit() : gram;
  }

  private RowFit rowFit() {
    return new RowFit(features, RowLosses.of(model.rows(), model.outputs()));
  }

  private int fewestAdded() {
    return fit instanceof RowFit && features.columns() == null ? LEAST_ADDED_FROM_ROWS : 0;
  }

  private boolean suitsGram(double passes) {
    if (model.rows().kind() != LinearModel.Kind.SQUARED
        || gramFailed
        || features.count() > features.rows()) {
      return false;
    }
    int[] all = Vectors.counting(features.count());
    return (double) all.length * all.length <= features.cost(all) / 2
        && features.gramCost(all) <= passes * features.cost(all);
  }
}
