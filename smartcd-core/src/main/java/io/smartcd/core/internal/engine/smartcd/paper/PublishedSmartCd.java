package io.smartcd.core.internal.engine.smartcd.paper;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.core.internal.cd.WeightedSampler;
import io.smartcd.core.internal.engine.smartcd.Settings;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.presolve.IsolatedBlocks;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;

/** The method as published: fixed beta_1, independent draws, and restarts at a fixed period. */
public final class PublishedSmartCd implements Solver {
  public static final String EFFICIENT = "smart-cd-paper";
  public static final String REFERENCE = "smart-cd-reference";

  // A certificate costs about an epoch, so this keeps its share of the time near a tenth.
  private static final int EPOCHS_BETWEEN_CERTIFICATES = 10;

  private final String name;
  private final Algorithm.Factory factory;
  private final Settings settings;
  private final Solver auxiliary;

  /**
   * Creates a solver on one of the two algorithms. The other solver is for the searches for a ray.
   */
  public PublishedSmartCd(
      String name, Algorithm.Factory factory, Settings settings, Solver auxiliary) {
    this.auxiliary = auxiliary;
    this.name = name;
    this.factory = factory;
    this.settings = settings;
  }

  @Override
  public Result solve(Problem given, SolveOptions options) {
    Monitor whole = new Monitor(given, options, auxiliary, new Team(1));
    whole.problem().structure().requireLipschitz(name);
    Monitor monitor = whole.presolve(whole.presolved().start(), IsolatedBlocks::apply);
    Point start = monitor.presolved().start();
    CompiledProblem problem = monitor.problem();
    monitor.turnTo(name);
    double beta1 = settings.beta().orElse(1);
    Curvatures curvatures = Curvatures.of(problem);
    int[] blocks = monitor.presolved().blocks();
    monitor.certify(start);
    if (blocks.length == 0 || !curvatures.areFinite() || monitor.isDone()) {
      return monitor.result();
    }
    WeightedSampler sampler =
        new WeightedSampler(
            blocks,
            i -> curvatures.at(i, 1 / beta1),
            settings.samplingExponent().orElse(0),
            new SplittableRandom(options.seed()));
    double[] q = sampler.probabilities(problem.blocks());
    Parameters parameters =
        new Parameters(Schedule.Rule.of(problem), beta1, q, problem.g().isZero());
    Algorithm algorithm = factory.create(problem, parameters, start);
    long period = settings.restartPeriod().orElse(Long.MAX_VALUE);
    for (long epoch = 1; !monitor.isDone(); epoch++) {
      algorithm.run(sampler, problem.blocks(), monitor);
      if (epoch < EPOCHS_BETWEEN_CERTIFICATES
          || epoch % EPOCHS_BETWEEN_CERTIFICATES == 0
          || monitor.isDone()) {
        monitor.certify(algorithm.average());
      }
      if (epoch % period == 0) {
        algorithm.restart();
      }
    }
    return monitor.result();
  }
}
