package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.spi.NamedProvider;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.presolve.IsolatedBlocks;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.run.Monitor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** A provider whose solver runs a {@link Method} under the limits and certificates of SMART-CD. */
abstract class Baseline extends NamedProvider implements SolverProvider {
  /** The balance between a method's two steps. */
  static final Parameter<Double> STEP_RATIO =
      Parameter.positive("step-ratio", "factor on the default ratio of the two step sizes")
          .orElse(1.0);

  /** The scale of a method's first smoothing. */
  static final Parameter<Double> SMOOTHING =
      Parameter.positive("smoothing", "factor on the default first smoothing").orElse(1.0);

  // Certificates come at each of the first epochs, and then this far apart.
  private static final int BETWEEN_CERTIFICATES = 10;

  private final Function<Setup, Method> constructor;

  /** Takes the method's constructor, which may refuse the problem. */
  Baseline(
      String name,
      String description,
      Function<Setup, Method> constructor,
      Parameter<?>... parameters) {
    super(name, description, List.of(parameters));
    this.constructor = constructor;
  }

  @Override
  public final Solver create(Arguments arguments) {
    return (problem, options) -> solve(problem, options, arguments);
  }

  private Result solve(Problem problem, SolveOptions options, Arguments arguments) {
    Monitor whole = new Monitor(problem, options, SmartCd.create(), new Team(1));
    whole.problem().structure().requireLipschitz(name());
    Monitor monitor = whole.presolve(whole.presolved().start(), IsolatedBlocks::apply);
    Point start = monitor.presolved().start();
    monitor.turnTo(name());
    SplittableRandom random = new SplittableRandom(options.seed());
    Method method =
        constructor.apply(new Setup(name(), monitor.problem(), start, arguments, random));
    monitor.certify(start);
    boolean finite = Curvatures.of(monitor.problem()).areFinite();
    for (long epoch = 1; finite && monitor.spendEpoch(); epoch++) {
      method.epoch();
      if (epoch < BETWEEN_CERTIFICATES || epoch % BETWEEN_CERTIFICATES == 0 || monitor.isDone()) {
        monitor.certify(method.point());
      }
    }
    return monitor.result();
  }
}
