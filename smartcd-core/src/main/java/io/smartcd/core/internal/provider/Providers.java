package io.smartcd.core.internal.provider;

import io.smartcd.api.Solver;
import io.smartcd.api.internal.spi.NamedProvider;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.engine.smartcd.paper.PublishedSmartCd;
import java.util.List;

/** The three variants of {@link SmartCd} as plugins. */
public final class Providers {
  private static final Parameter<String> ENGINE =
      Parameter.text("engine", "run this one alone: " + String.join(", ", SmartCd.engines()))
          .optional();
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

  private static Solver create(SmartCd.Builder builder, Arguments arguments, String period) {
    arguments.find(BETA).ifPresent(builder::smoothing);
    arguments.find(EXPONENT).ifPresent(builder::samplingExponent);
    if (period.equals("never")) {
      builder.neverRestart();
    } else if (!period.equals("adaptive")) {
      builder.restartEvery(Long.parseLong(period));
    }
    return builder.build();
  }

  /** The default solver. */
  public static final class Default extends NamedProvider implements SolverProvider {
    public Default() {
      super(
          Plugins.DEFAULT_SOLVER,
          "A portfolio of coordinate descent and second-order engines, chosen by structure",
          List.of(BETA, EXPONENT, ANY_RESTART, ALL_BLOCKS, ENGINE));
    }

    @Override
    public Solver create(Arguments arguments) {
      SmartCd.Builder builder = SmartCd.builder();
      arguments.find(ENGINE).ifPresent(builder::engine);
      if (arguments.find(ALL_BLOCKS).orElse(false)) {
        builder.withoutWorkingSets();
      }
      return Providers.create(builder, arguments, arguments.get(ANY_RESTART));
    }
  }

  /** Algorithm 2. */
  public static final class Paper extends NamedProvider implements SolverProvider {
    public Paper() {
      super(
          PublishedSmartCd.EFFICIENT,
          "The paper's Algorithm 2, as published",
          List.of(BETA, EXPONENT, FIXED_RESTART));
    }

    @Override
    public Solver create(Arguments arguments) {
      return Providers.create(
          SmartCd.builder().variant(SmartCd.Variant.PAPER),
          arguments,
          arguments.get(FIXED_RESTART));
    }
  }

  /** Algorithm 1. */
  public static final class Reference extends NamedProvider implements SolverProvider {
    public Reference() {
      super(
          PublishedSmartCd.REFERENCE,
          "The paper's Algorithm 1: plain, and too slow for real data",
          List.of(BETA, EXPONENT, FIXED_RESTART));
    }

    @Override
    public Solver create(Arguments arguments) {
      return Providers.create(
          SmartCd.builder().variant(SmartCd.Variant.REFERENCE),
          arguments,
          arguments.get(FIXED_RESTART));
    }
  }
}
