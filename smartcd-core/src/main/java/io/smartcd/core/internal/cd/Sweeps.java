package io.smartcd.core.internal.cd;

import io.smartcd.api.SolveOptions;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;

/**
 * The quick first attempt at a problem of a common {@link SingleLossProblem}, by sweeps of
 * coordinate steps that keep one residual. It is a heuristic, which gives way to the general method
 * if it stalls.
 */
public final class Sweeps {
  private Sweeps() {}

  /**
   * Works on a problem if it has the form, and returns the work done, in full epochs. Unless the
   * monitor is then certified, its start is where to go on from.
   */
  public static double attempt(Monitor monitor, PathCache memory, SolveOptions options) {
    SingleLossProblem form = SingleLossProblem.of(monitor.template());
    if (form == null) {
      return 0;
    }
    SplittableRandom random = new SplittableRandom(options.seed());
    Passes passes = monitor.template().passes();
    double[] norms = memory.norms(form.columns, passes);
    Centring centring = new Centring(form, passes, norms);
    if (form.loss == null && !SiftingLp.suits(form, centring)) {
      return 0;
    }
    boolean tall = form.loss != null && AugmentedLagrangianCd.suits(form, centring);
    if (tall && AugmentedLagrangianCd.hasDominantRow(form, centring)) {
      return 0;
    }
    // A relaxation would leave an answer before it noticed that it had one.
    if (options.warmStart().isPresent() && (tall || form.loss == null)) {
      monitor.certify(monitor.start());
    } else if (monitor.hasListener()) {
      monitor.preview(monitor.start());
    }
    if (form.loss == null) {
      return new SiftingLp(form, centring, monitor, random).run();
    }
    double work = 0;
    if (tall) {
      AugmentedLagrangianCd relaxed =
          new AugmentedLagrangianCd(
              form, new Iterate(form, passes, centring, monitor.start()), monitor, random);
      work = relaxed.run();
      if (monitor.isDone() || !relaxed.wantsExactSteps()) {
        return work;
      }
    }
    Iterate start = new Iterate(form, passes, centring, monitor.start());
    return work
        + new ProxNewtonCd(form, start, monitor, norms, memory.gram(form.commonCurvature), random)
            .run();
  }
}
