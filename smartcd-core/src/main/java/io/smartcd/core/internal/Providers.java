package io.smartcd.core.internal;

import io.smartcd.api.Solver;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.core.SmartCd;
import java.util.List;

/** The three variants of {@link SmartCd} as plugins. */
public final class Providers {
  private static final Parameter<Double> BETA =
      Parameter.positive("beta", "smoothing of h at the start of each cycle").optional();
  private static final Parameter<Double> EXPONENT =
      Parameter.fraction("sampling-exponent", "draw block i with probability B_i^this").optional();
  private static final String PERIODS = "never|[1-9][0-9]{0,17}";
  private static final Parameter<String> ANY_RESTART =
      Parameter.text("restart", "adaptive, never, or a number of epochs")
          .must(text -> text.matches("adaptive|" + PERIODS), "adaptive, never or a whole number")
          .orElse("adaptive");
  private static final Parameter<String> FIXED_RESTART =
      Parameter.text("restart", "never, or a number of epochs")
          .must(text -> text.matches(PERIODS), "never or a whole number for this solver")
          .orElse("never");

  private static final Parameter<Boolean> ALL_BLOCKS =
      Parameter.flag("no-working-set", "update every block in every cycle");

  private Providers() {}

  private abstract static class Variant implements SolverProvider {
    private final SmartCd.Variant variant;
    private final String name;
    private final String description;
    private final Parameter<String> restart;

    Variant(SmartCd.Variant variant, String name, String description) {
      this.variant = variant;
      this.name = name;
      this.description = description;
      this.restart = variant == SmartCd.Variant.TUNED ? ANY_RESTART : FIXED_RESTART;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public String description() {
      return description;
    }

    @Override
    public List<Parameter<?>> parameters() {
      return variant == SmartCd.Variant.TUNED
          ? List.of(BETA, EXPONENT, restart, ALL_BLOCKS)
          : List.of(BETA, EXPONENT, restart);
    }

    @Override
    public Solver create(Arguments arguments) {
      SmartCd.Builder builder = SmartCd.builder().variant(variant);
      arguments.find(BETA).ifPresent(builder::smoothing);
      arguments.find(EXPONENT).ifPresent(builder::samplingExponent);
      if (arguments.find(ALL_BLOCKS).orElse(false)) {
        builder.withoutWorkingSets();
      }
      String period = arguments.get(restart);
      if (period.equals("never")) {
        builder.neverRestart();
      } else if (!period.equals("adaptive")) {
        builder.restartEvery(Long.parseLong(period));
      }
      return builder.build();
    }
  }

  /** The default solver. */
  public static final class Tuned extends Variant {
    /** For ServiceLoader. */
    public Tuned() {
      super(
          SmartCd.Variant.TUNED,
          Plugins.DEFAULT_SOLVER,
          "SMART-CD with adaptive restarts and smoothing, scaling and working sets");
    }
  }

  /** Algorithm 2. */
  public static final class Paper extends Variant {
    /** For ServiceLoader. */
    public Paper() {
      super(SmartCd.Variant.PAPER, "smart-cd-paper", "The paper's Algorithm 2, as published");
    }
  }

  /** Algorithm 1. */
  public static final class Reference extends Variant {
    /** For ServiceLoader. */
    public Reference() {
      super(
          SmartCd.Variant.REFERENCE,
          "smart-cd-reference",
          "The paper's Algorithm 1: plain, and too slow for real data");
    }
  }
}
