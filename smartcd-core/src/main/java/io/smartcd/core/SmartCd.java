package io.smartcd.core;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.core.internal.engine.smartcd.Settings;
import io.smartcd.core.internal.engine.smartcd.paper.Algorithm1;
import io.smartcd.core.internal.engine.smartcd.paper.Algorithm2;
import io.smartcd.core.internal.engine.smartcd.paper.PublishedSmartCd;
import io.smartcd.core.internal.portfolio.Portfolio;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The solver. By default it is a portfolio, which chooses among its {@link #engines} by the
 * structure of a problem and needs no tuning.
 *
 * <p>Most fits of one loss go to a specialised coordinate descent. Any other problem, and a fit
 * that stalls, goes to smoothed, accelerated, randomised coordinate descent with restarts
 * (Alacaoglu, Tran-Dinh, Fercoq and Cevher, NIPS 2017). If that is slow and the problem can be
 * factored, it takes turns with an interior-point or a semismooth Newton method. {@link
 * Result#engines} says which ran, and the {@link #builder} can force one, or run the paper's
 * algorithms as published.
 *
 * <p>Dense matrices use SIMD kernels if the JVM runs with {@code --add-modules
 * jdk.incubator.vector}.
 */
public final class SmartCd implements Solver {
  /** Which form of the method runs. */
  public enum Variant {
    /** The portfolio, in which Algorithm 2 has adaptive restarts, smoothing and working sets. */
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

  /** Returns the default solver. */
  public static SmartCd create() {
    return builder().build();
  }

  /** Returns the names of the default solver's engines. A later release may add more. */
  public static List<String> engines() {
    return Portfolio.ENGINES;
  }

  /** Returns a builder that holds the defaults. */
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

  /**
   * Fixes what the solver would otherwise choose. The smoothing, sampling, restarts and working
   * sets are those of SMART-CD, so setting one rules out the specialised engines.
   */
  public static final class Builder {
    private Variant variant = Variant.TUNED;
    private OptionalDouble smoothing = OptionalDouble.empty();
    private OptionalDouble samplingExponent = OptionalDouble.empty();
    private OptionalLong restartPeriod = OptionalLong.empty();

    private boolean workingSets = true;
    private @Nullable String engine;

    private Builder() {}

    /** Chooses the form of the method. */
    public Builder variant(Variant value) {
      variant = value;
      return this;
    }

    /**
     * Runs one of the {@link #engines} alone. A solve then throws {@link InvalidInputException},
     * with the engine's reason, for a problem that it cannot take.
     */
    public Builder engine(String name) {
      if (!engines().contains(name)) {
        throw new InvalidInputException(Spelling.unknown("engine", name, engines()));
      }
      engine = name;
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
      Require.that(
          engine == null || variant == Variant.TUNED,
          "only the default variant has engines to choose from");
      return new SmartCd(
          switch (variant) {
            case TUNED -> new Portfolio(settings, engine);
            case PAPER ->
                new PublishedSmartCd(
                    PublishedSmartCd.EFFICIENT, Algorithm2::new, settings, create());
            case REFERENCE ->
                new PublishedSmartCd(
                    PublishedSmartCd.REFERENCE, Algorithm1::new, settings, create());
          });
    }
  }
}
