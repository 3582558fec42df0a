package io.smartcd.core.internal.engine.smartcd.paper;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.core.internal.Settings;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.engine.smartcd.iteration.WeightedSampler;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;

/** The method as published: fixed beta_1, independent draws, and restarts at a fixed period. */
public final class PaperSolver implements Solver {
  // A certificate costs about an epoch, so this keeps its share of the time near a tenth.
  private static final int EPOCHS_BETWEEN_CERTIFICATES = 10;

  private final Algorithm.Factory factory;
  private final Settings settings;

  /** Creates a solver on one of the two algorithms. */
  public PaperSolver(Algorithm.Factory factory, Settings settings) {
    this.factory = factory;
    this.settings = settings;
  }

  @Override
  public Result solve(Problem problem, SolveOptions options) {
    Monitor monitor = new Monitor(problem, options, this);
    CompiledProblem template = monitor.template();
    double beta1 = settings.beta().orElse(1);
    Curvatures curvatures = Curvatures.of(template);
    int[] blocks = monitor.solveIsolatedBlocks(curvatures);
    monitor.certify(monitor.start());
    if (blocks.length == 0 || monitor.isDone()) {
      return monitor.result();
    }
    WeightedSampler sampler =
        new WeightedSampler(
            blocks,
            i -> curvatures.at(i, 1 / beta1),
            settings.samplingExponent().orElse(0),
            new SplittableRandom(options.seed()));
    double[] q = sampler.probabilities(template.blocks());
    Parameters parameters =
        new Parameters(Schedule.Rule.of(template), beta1, q, template.g().isZero());
    Algorithm algorithm = factory.create(template, parameters, monitor.start());
    long period = settings.restartPeriod().orElse(Long.MAX_VALUE);
    for (long epoch = 1; !monitor.isDone(); epoch++) {
      monitor.run(algorithm, sampler, template.blocks());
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
