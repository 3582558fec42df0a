package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * L-BFGS on f plus the Moreau envelopes of g and h, whose width falls in stages. An epoch is one
 * evaluation of the gradient, so each trial of the line search counts.
 */
public final class Lbfgs implements Method {
  private static final int MEMORY = 10;
  private static final double ARMIJO = 1e-4;
  private static final double WOLFE = 0.9;
  private static final double ROUNDING = 1e-12;
  private static final int MOST_TRIALS = 30;
  private static final double NARROWING = 5;
  // A stage ends when the gradient is this share of the envelopes' own.
  private static final double STAGE_DONE = 1e-2;
  // Any narrower, and the multipliers, which divide by the width, would be rounding error.
  private static final double NARROWEST = 1e-9;

  private final CompiledProblem problem;
  private final Whole whole;
  private final Curvature memory;
  private final double firstWidth;
  private final double coupling;
  private final double[] x;
  private final double[] gradient;
  private final double[] direction;
  private final double[] trial;
  private final double[] trialGradient;
  private final double[] nearest;
  private final double[] slopes;
  private final double[] y;
  private double width;
  private double value;
  private double length;
  private double shortest;
  private double longest;
  private int trials;

  private Lbfgs(CompiledProblem problem, Point start, double smoothing) {
    this.problem = problem;
    whole = new Whole(problem);
    x = start.x();
    int n = x.length;
    memory = new Curvature(MEMORY, n);
    gradient = new double[n];
    direction = new double[n];
    trial = new double[n];
    trialGradient = new double[n];
    nearest = new double[n];
    slopes = new double[n];
    y = start.y();
    // The envelope of h is this much wider, so that both add the same curvature.
    coupling = Whole.orOne(whole.coupling());
    firstWidth = smoothing / Whole.orOne(whole.lipschitz());
    width = firstWidth;
    beginStage();
  }

  @Override
  public void epoch() {
    System.arraycopy(x, 0, trial, 0, x.length);
    Vectors.add(length, direction, trial);
    double trialValue = evaluate(trial, trialGradient);
    double slope = Vectors.dot(gradient, direction);
    double trialSlope = Vectors.dot(trialGradient, direction);
    // Once values differ only by rounding, the slope stands in for them (Hager and Zhang).
    boolean level = Math.abs(trialValue - value) <= ROUNDING * Math.abs(value);
    if (!(level ? trialSlope <= -WOLFE * slope : trialValue <= value + ARMIJO * length * slope)) {
      longest = length;
    } else if (trialSlope < WOLFE * slope) {
      shortest = length;
    } else {
      accept(trialValue);
      return;
    }
    length = Double.isInfinite(longest) ? 4 * length : (shortest + longest) / 2;
    trials++;
    if (trials > MOST_TRIALS) {
      narrow();
    }
  }

  @Override
  public @Nullable Point point() {
    double[] prox = x.clone();
    problem.g().prox(prox, width);
    double[] multipliers = new double[y.length];
    whole.envelope(x, width * coupling, multipliers);
    return Whole.point(problem, prox, multipliers);
  }

  private void accept(double trialValue) {
    memory.remember(x, trial, gradient, trialGradient);
    System.arraycopy(trial, 0, x, 0, x.length);
    System.arraycopy(trialGradient, 0, gradient, 0, x.length);
    value = trialValue;
    // A narrower envelope needs a more exact solve, or the stages would outrun the point.
    double share = STAGE_DONE * Math.pow(width / firstWidth, 0.5);
    if (Vectors.norm(gradient)
        <= share * Math.sqrt(Vectors.dot(slopes, slopes) + coupling * Vectors.dot(y, y))) {
      narrow();
    } else {
      aim();
    }
  }

  private void narrow() {
    width = Math.max(NARROWEST * firstWidth, width / NARROWING);
    beginStage();
  }

  private void beginStage() {
    memory.forget(Math.min(width, firstWidth) / 2);
    value = evaluate(x, gradient);
    aim();
  }

  private void aim() {
    memory.direction(gradient, direction);
    length = 1;
    shortest = 0;
    longest = Double.POSITIVE_INFINITY;
    trials = 0;
  }

  private double evaluate(double[] at, double[] out) {
    System.arraycopy(at, 0, nearest, 0, at.length);
    double sum =
        whole.gradient(at, out)
            + Whole.envelope(problem.g(), nearest, width, slopes, 0)
            + whole.envelope(at, width * coupling, y);
    Vectors.add(1, slopes, out);
    whole.addTransposeTimes(y, out);
    return sum;
  }

  /** Provides {@code l-bfgs}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("l-bfgs", "Baseline: L-BFGS on the smoothed objective, in stages", SMOOTHING);
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      return new Lbfgs(problem, start, arguments.get(SMOOTHING));
    }
  }
}
