package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * L-BFGS on f plus the Moreau envelopes of g and h, whose width falls in stages. An epoch is one
 * evaluation of the gradient, so each trial of the line search counts.
 */
public final class Lbfgs extends FullVectorMethod {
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

  private final InverseHessian memory;
  private final double firstWidth;
  private final double coupling;
  private final double[] direction;
  private final double[] trial;
  private final double[] trialGradient;
  private final double[] nearest;
  private final double[] envelopeGradient;
  private double width;
  private double value;
  private double length;
  private double shortest;
  private double longest;
  private int trials;

  private Lbfgs(Setup setup) {
    super(setup);
    int n = x.length;
    memory = new InverseHessian(MEMORY, n);
    direction = new double[n];
    trial = new double[n];
    trialGradient = new double[n];
    nearest = new double[n];
    envelopeGradient = new double[n];
    // The envelope of h is this much wider, so that both add the same curvature.
    coupling = orOne(coupling());
    firstWidth = setup.arguments().get(Baseline.SMOOTHING) / orOne(lipschitz());
    width = firstWidth;
    beginStage();
  }

  @Override
  void epoch() {
    System.arraycopy(x, 0, trial, 0, x.length);
    Vectors.add(length, direction, trial);
    double trialValue = evaluate(trial, trialGradient);
    double derivative = Vectors.dot(gradient, direction);
    double trialDerivative = Vectors.dot(trialGradient, direction);
    // Once values differ only by rounding, the derivative stands in for them (Hager and Zhang).
    boolean level = Math.abs(trialValue - value) <= ROUNDING * Math.abs(value);
    if (!(level
        ? trialDerivative <= -WOLFE * derivative
        : trialValue <= value + ARMIJO * length * derivative)) {
      longest = length;
    } else if (trialDerivative < WOLFE * derivative) {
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
  @Nullable Point point() {
    double[] prox = x.clone();
    problem.g().prox(prox, width);
    double[] multipliers = new double[y.length];
    envelope(x, width * coupling, multipliers);
    return projected(prox, multipliers);
  }

  private void accept(double trialValue) {
    memory.remember(x, trial, gradient, trialGradient);
    System.arraycopy(trial, 0, x, 0, x.length);
    System.arraycopy(trialGradient, 0, gradient, 0, x.length);
    value = trialValue;
    // A narrower envelope needs a more exact solve, or the stages would outrun the point.
    double share = STAGE_DONE * Math.pow(width / firstWidth, 0.5);
    if (Vectors.norm(gradient)
        <= share
            * Math.sqrt(
                Vectors.dot(envelopeGradient, envelopeGradient) + coupling * Vectors.dot(y, y))) {
      narrow();
    } else {
      beginLineSearch();
    }
  }

  private void narrow() {
    width = Math.max(NARROWEST * firstWidth, width / NARROWING);
    beginStage();
  }

  private void beginStage() {
    memory.forget(Math.min(width, firstWidth) / 2);
    value = evaluate(x, gradient);
    beginLineSearch();
  }

  private void beginLineSearch() {
    memory.direction(gradient, direction);
    length = 1;
    shortest = 0;
    longest = Double.POSITIVE_INFINITY;
    trials = 0;
  }

  private double evaluate(double[] at, double[] out) {
    System.arraycopy(at, 0, nearest, 0, at.length);
    double sum =
        gradient(at, out)
            + envelope(problem.g(), nearest, width, envelopeGradient, 0)
            + envelope(at, width * coupling, y);
    Vectors.add(1, envelopeGradient, out);
    addTransposeTimes(y, out);
    return sum;
  }

  /** Provides {@code l-bfgs}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super(
          "l-bfgs", "Baseline: L-BFGS on the smoothed objective, in stages", Lbfgs::new, SMOOTHING);
    }
  }
}
