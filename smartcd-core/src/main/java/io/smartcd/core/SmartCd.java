package io.smartcd.core;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.check.Require;
import io.smartcd.core.internal.Settings;
import io.smartcd.core.internal.engine.smartcd.TunedSolver;
import io.smartcd.core.internal.engine.smartcd.paper.Algorithm1;
import io.smartcd.core.internal.engine.smartcd.paper.Algorithm2;
import io.smartcd.core.internal.engine.smartcd.paper.PaperSolver;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Smoothed, accelerated, randomised coordinate descent (Alacaoglu, Tran-Dinh, Fercoq and Cevher,
 * NIPS 2017). {@link #create} needs no tuning; the {@link #builder} is for studying the method.
 *
 * <p>Dense matrices use SIMD kernels if the JVM runs with {@code --add-modules
 * jdk.incubator.vector}.
 */
public final class SmartCd implements Solver {
  /** Which form of the method runs. */
  public enum Variant {
    /** Algorithm 2 with adaptive restarts and smoothing, scaling and working sets. */
    TUNED,
    /** Algorithm 2 as published. By default beta is 1, sampling uniform, and it never restarts. */
    PAPER,
    /** Algorithm 1, with the iterates of {@link #PAPER} at the cost of a full gradient a step. */
    REFERENCE
  }

  private final Solver delegate;

  private SmartCd(Solver delegate) {
    this.delegate = delegate;
  }

  /** Returns the tuned solver. */
  public static SmartCd create() {
    return builder().build();
  }

  /** Returns a builder of the tuned solver. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  public Result solve(Problem problem, SolveOptions options) {
    return delegate.solve(problem, options);
  }

  @Override
  public Solver forPath() {
    return delegate.forPath();
  }

  /** Fixes what the solver would otherwise choose. */
  public static final class Builder {
    private Variant variant = Variant.TUNED;
    private OptionalDouble smoothing = OptionalDouble.empty();
    private OptionalDouble samplingExponent = OptionalDouble.empty();
    private OptionalLong restartPeriod = OptionalLong.empty();

    private boolean workingSets = true;

    private Builder() {}

    /** Chooses the form of the method. */
    public Builder variant(Variant value) {
      variant = value;
      return this;
    }

    /** Fixes beta_1, the smoothing of h at the start of each cycle. */
    public Builder smoothing(double beta) {
      smoothing = OptionalDouble.of(Require.positive("the smoothing", beta));
      return this;
    }

    /** Draws blocks independently, in proportion to their Lipschitz constants to this power. */
    public Builder samplingExponent(double alpha) {
      Require.that(alpha >= 0 && alpha <= 1, "the sampling exponent must be from 0 to 1");
      samplingExponent = OptionalDouble.of(alpha);
      return this;
    }

    /** Restarts at a fixed period. */
    public Builder restartEvery(long epochs) {
      Require.that(epochs >= 1, "the restart period must be at least 1 epoch, not %s", epochs);
      restartPeriod = OptionalLong.of(epochs);
      return this;
    }

    /** Never restarts, which also rules out working sets. */
    public Builder neverRestart() {
      return restartEvery(Settings.NEVER);
    }

    /** Updates every block in every cycle, as the other variants always do. */
    public Builder withoutWorkingSets() {
      workingSets = false;
      return this;
    }

    /** Returns the solver. */
    public SmartCd build() {
      Settings settings = new Settings(smoothing, samplingExponent, restartPeriod, workingSets);
      return new SmartCd(
          switch (variant) {
            case TUNED -> new TunedSolver(settings);
            case PAPER -> new PaperSolver(Algorithm2::new, settings);
            case REFERENCE -> new PaperSolver(Algorithm1::new, settings);
          });
    }
  }
}
