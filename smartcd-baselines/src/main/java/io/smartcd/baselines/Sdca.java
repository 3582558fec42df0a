package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.ShuffledSampler;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Stochastic dual coordinate ascent: exact coordinate steps on an SVM's dual. It ignores the
 * equality that a bias brings, so with one it stalls short of the optimum, and the certificate says
 * so.
 */
public final class Sdca implements Method {
  private final CompiledProblem problem;
  private final Coordinates coordinates;
  private final Sampler sampler;
  private final int[] order;

  private Sdca(CompiledProblem problem, Point start, SplittableRandom random) {
    this.problem = problem;
    coordinates = new Coordinates(problem, start);
    order =
        IntStream.range(0, problem.variables())
            .filter(j -> coordinates.lipschitz()[j] > 0)
            .toArray();
    sampler = new ShuffledSampler(order.clone(), random);
  }

  @Override
  public void epoch() {
    sampler.fill(order, order.length);
    for (int j : order) {
      coordinates.step(j, 1 / coordinates.lipschitz()[j], 0);
    }
  }

  @Override
  public @Nullable Point point() {
    return Whole.point(problem, coordinates.x(), new double[problem.coupledRows()]);
  }

  /** Provides {@code sdca}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("sdca", "Baseline: dual coordinate ascent for an SVM, which ignores the bias");
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      needs(
          problem.isScalar()
              && problem.losses().size() == 1
              && problem.losses().get(0).isQuadratic()
              && problem.functions().isEmpty(),
          "one squared loss and blocks of one variable, as an SVM's dual has");
      needs(
          problem.coupled().stream()
              .allMatch(term -> problem.coupledRows() == 1 && !Double.isNaN(term.h().onlyPoint(0))),
          "no coupled term but the one equality of a bias");
      return new Sdca(problem, start, random);
    }
  }
}
