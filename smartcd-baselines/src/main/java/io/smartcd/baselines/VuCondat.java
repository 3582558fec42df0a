package io.smartcd.baselines;

/**
 * The method of Vu and Condat: x⁺ = prox_{t g}(x − t (∇f(x) + A'y)), then y⁺ = prox_{s h*}(y + s
 * A(2x⁺ − x)), with 1 / t − s ‖A‖² &gt; L / 2.
 */
public final class VuCondat extends FullVectorMethod {
  private final double[] reflected;
  private final double s;
  private final double t;

  private VuCondat(Setup setup) {
    super(setup);
    reflected = new double[x.length];
    double lipschitz = lipschitz();
    double coupling = coupling();
    // By default f and A have equal shares in the step's limit.
    s =
        setup.arguments().get(Baseline.STEP_RATIO)
            * orOne(lipschitz > 0 ? lipschitz / (2 * coupling) : 1 / Math.sqrt(coupling));
    t = 0.99 / orOne(lipschitz / 2 + s * coupling);
  }

  @Override
  void epoch() {
    gradient(x, gradient);
    primalDualStep(t, s, reflected);
  }

  /** Provides {@code vu-condat}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super(
          "vu-condat",
          "Baseline: the primal-dual method of Vu and Condat",
          VuCondat::new,
          STEP_RATIO);
    }
  }
}
