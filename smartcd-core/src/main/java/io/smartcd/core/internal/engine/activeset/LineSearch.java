package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linear.DataFit;
import io.smartcd.core.internal.linear.RowFit;
import org.jspecify.annotations.Nullable;

/** Moves the point by Newton steps, with backtracking by Armijo's rule. */
final class LineSearch {
  private static final double SUFFICIENT = 1e-4;
  private static final double ROUNDING = 1e-13;
  private static final int MOST_CUTS = 40;
  // A model whose error has this share of a step's energy counts as the cause of several steps.
  private static final double MISFIT = 0.2;
  private static final double STEPS_A_MISFIT = 4;
  // Beyond this many times the last change of strength, an extrapolation is no guide.
  private static final double FARTHEST = 2;

  /** How a step ended. */
  enum Outcome {
    WHOLE,
    SHORTENED,
    FAILED
  }

  private final ModelSet set;
  private final WorkingModel model;
  private final double[] x;
  private final double[] gradient;
  // The solution before the last: its variables, scores and strength.
  private final double[] earlier;
  private double[][] earlierScores = {};
  private double earlierStrength;
  // Where the fit stands if that is not x, and the loss at x.
  private double @Nullable [] predicted;
  private double lossAtX;
  private double @Nullable [] knownGradient;
  private double estimate;

  /** Takes the point, which it moves in place. */
  LineSearch(ModelSet set, WorkingModel model, double[] x) {
    this.set = set;
    this.model = model;
    this.x = x;
    gradient = new double[x.length];
    earlier = new double[x.length];
  }

  /** Takes the gradient on the working set at x, which spares the next step a pass. */
  void knowGradient(double[] onSet) {
    knownGradient = onSet;
  }

  /**
   * Moves the fit to the extrapolation of the last two solutions in the logarithm of the strength.
   */
  void predict(RowFit fit, double lastStrength, double strength) {
    if (earlierScores.length == 0) {
      earlierScores = new double[fit.scores().length][fit.scores()[0].length];
    }
    double ratio = Math.log(strength / lastStrength) / Math.log(lastStrength / earlierStrength);
    double share = ratio > 0 && ratio <= FARTHEST ? ratio : 0;
    double[] centre = set.gather(x);
    for (int at = 0; at < centre.length; at++) {
      int j = set.variables[at];
      centre[at] += share * (x[j] - earlier[j]);
      earlier[j] = x[j];
    }
    lossAtX = fit.value();
    fit.extrapolate(earlierScores, share);
    predicted = share == 0 ? null : centre;
    earlierStrength = lastStrength;
  }

  /** Returns whether a block is not 0 now, or was not in the solution before. */
  boolean isInUse(int block) {
    for (int j = set.penalty.start(block); j < set.penalty.end(block); j++) {
      if (x[j] != 0 || earlier[j] != 0) {
        return true;
      }
    }
    return false;
  }

  int activeBlocks() {
    int count = 0;
    for (int k = set.freeCount; k < set.blocks.length; k++) {
      count += isInUse(set.blocks[k]) ? 1 : 0;
    }
    return count;
  }

  /** Returns about the relative gap on the working set, after a whole step. */
  double estimate() {
    return estimate;
  }

  /**
   * Takes a step.
   *
   * @param accuracy the relative gap to which the model need be solved at most
   * @param extra whether a step has been taken at this strength
   */
  Outcome step(DataFit fit, double accuracy, boolean extra, ModelRun run) {
    RowFit curved = fit instanceof RowFit rows && !rows.losses.isQuadratic() ? rows : null;
    if (curved != null && extra) {
      model.noteExtraSteps(curved, 1);
    }
    double[] start = set.gather(x);
    double[] centre = predicted == null ? start : predicted;
    double loss = predicted == null ? fit.value() : lossAtX;
    boolean wasPredicted = predicted != null;
    predicted = null;
    double[] g = gradientOnSet(fit);
    double[] target = start.clone();
    double goal = accuracy * Math.abs(loss + set.penaltyAt(start)) / 4;
    if (!model.minimise(fit, centre, g, target, goal, run::isStopped)
        || !Vectors.isFinite(target)
        || run.isStopped()) {
      return Outcome.FAILED;
    }
    run.spend(model.sweeps() * Math.max(1, set.size()) / x.length + 1);
    set.scatter(target, x);
    if (curved == null) {
      fit.moveTo(x, set.variables);
      estimate = 0;
      return Outcome.WHOLE;
    }
    curved.stepTo(x, set.variables);
    return search(curved, loss, start, target, wasPredicted ? null : g);
  }

  /** Takes the gradient at the start, or null if the model was centred elsewhere. */
  private Outcome search(
      RowFit fit, double loss, double[] start, double[] target, double @Nullable [] g) {
    double others = set.penaltyAt(target) - set.penaltyAt(start);
    double promised = 0;
    for (int at = 0; at < start.length; at++) {
      double move = target[at] - start[at];
      others +=
          model.multiplier() == 0
              ? 0
              : model.multiplier() * set.penalty.equality[set.variables[at]] * move;
      promised += g == null ? 0 : g[at] * move;
    }
    promised = g == null ? 0 : Math.min(0, promised + others);
    double noise = ROUNDING * (Math.abs(loss) + fit.losses.cancelled());
    if (fit.value() - loss + others <= SUFFICIENT * promised + noise) {
      return accept(fit, target, noise);
    }
    model.distrust();
    double length = 1;
    for (int cuts = 0; g != null && cuts < MOST_CUTS; cuts++) {
      double share = fit.value() < 2 * Math.abs(loss) ? 0.5 : 0.2;
      length *= share;
      fit.shorten(share);
      if (fit.value() - loss + length * others <= SUFFICIENT * length * promised) {
        for (int at = 0; at < start.length; at++) {
          x[set.variables[at]] = start[at] + length * (target[at] - start[at]);
        }
        return Outcome.SHORTENED;
      }
    }
    set.scatter(start, x);
    fit.moveTo(x, set.variables);
    return g == null ? Outcome.SHORTENED : Outcome.FAILED;
  }

  private Outcome accept(RowFit fit, double[] target, double noise) {
    double misfit = fit.gap(1);
    if (Double.isNaN(misfit)) {
      return Outcome.FAILED;
    }
    if (misfit > noise && misfit > MISFIT * fit.stepEnergy()) {
      model.noteExtraSteps(fit, STEPS_A_MISFIT);
    }
    estimate =
        (Math.max(0, misfit - noise) + model.gap()) / Math.abs(fit.value() + set.penaltyAt(target));
    return Outcome.WHOLE;
  }

  private double[] gradientOnSet(DataFit fit) {
    double[] known = knownGradient;
    knownGradient = null;
    if (known != null) {
      return known;
    }
    if (fit instanceof RowFit rows) {
      rows.useSlopes();
    }
    fit.correlate(set.variables, set.size(), gradient);
    return set.gather(gradient);
  }
}
