package io.smartcd.baselines;

import io.smartcd.api.plugin.Parameter;

/**
 * FISTA on f. The prox of g + h(A·) at v comes from accelerated ascent on its dual, in which x(y) =
 * prox_{t g}(v − t A'y), started from the last y.
 */
public final class Fista extends FullVectorMethod {
  private static final Parameter<Integer> INNER =
      Parameter.integer("inner", "dual steps for each prox")
          .must(k -> k >= 1, "at least 1")
          .orElse(20);

  private final int inner;
  private final double step;
  private final double dualStep;
  private final double[] previous;
  private final double[] ahead;
  private final double[] total;
  private final double[] yPrevious;
  private final double[] yAhead;
  private long iterations;

  private Fista(Setup setup) {
    super(setup);

    double lipschitz = lipschitz();
    setup.needs(lipschitz > 0, "an f with curvature, or its inner solve is the whole problem");
    inner = problem.coupledRows() == 0 ? 0 : setup.arguments().get(INNER);
    step = 1 / lipschitz;
    dualStep = lipschitz / orOne(coupling());
    previous = x.clone();
    ahead = x.clone();
    total = new double[x.length];
    yPrevious = y.clone();
    yAhead = y.clone();
  }

  @Override
  void epoch() {
    extrapolate(x, previous, iterations++, ahead);
    gradient(ahead, gradient);
    for (int k = 0; k < inner; k++) {
      extrapolate(y, yPrevious, k, yAhead);
      primalAt(yAhead);
      dualStep(yAhead, dualStep, x, y);
    }
    primalAt(y);
  }

  private void primalAt(double[] multipliers) {
    System.arraycopy(gradient, 0, total, 0, x.length);
    addTransposeTimes(multipliers, total);
    System.arraycopy(ahead, 0, x, 0, x.length);
    primalStep(x, step, total);
  }

  /** Writes v + (k − 1) / (k + 2) × (v − before), then makes v the point before. */
  private static void extrapolate(double[] v, double[] before, long k, double[] out) {
    between(v, -Math.max(0, (k - 1.0) / (k + 2.0)), before, out);
    System.arraycopy(v, 0, before, 0, v.length);
  }

  /** Provides {@code fista}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super("fista", "Baseline: FISTA, with an inner dual solve for the prox", Fista::new, INNER);
    }
  }
}
