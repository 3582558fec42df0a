package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.engine.smartcd.iteration.Sampler;
import io.smartcd.core.internal.engine.smartcd.iteration.ShuffledSampler;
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
  private final CompiledProblem template;
  private final Coordinates coordinates;
  private final Sampler sampler;
  private final int[] order;

  private Sdca(CompiledProblem template, Point start, SplittableRandom random) {
    this.template = template;
    coordinates = new Coordinates(template, start);
    order =
        IntStream.range(0, template.variables())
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
    return Whole.point(template, coordinates.x(), new double[template.coupledRows()]);
  }

  /** Provides {@code sdca}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("sdca", "Baseline: dual coordinate ascent for an SVM, which ignores the bias");
    }

    @Override
    Method start(
        CompiledProblem template, Point start, Arguments arguments, SplittableRandom random) {
      needs(
          template.isScalar()
              && template.losses().size() == 1
              && template.losses().get(0).isQuadratic()
              && template.functions().isEmpty(),
          "one squared loss and blocks of one variable, as an SVM's dual has");
      needs(
          template.coupled().stream()
              .allMatch(
                  term -> template.coupledRows() == 1 && !Double.isNaN(term.h().onlyPoint(0))),
          "no coupled term but the one equality of a bias");
      return new Sdca(template, start, random);
    }
  }
}
