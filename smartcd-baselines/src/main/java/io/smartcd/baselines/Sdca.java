package io.smartcd.baselines;

import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.ShuffledSampler;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Stochastic dual coordinate ascent: exact coordinate steps on an SVM's dual. It ignores the
 * equality that a bias brings, so with one it stalls short of the optimum, and the certificate says
 * so.
 */
public final class Sdca extends CoordinateMethod {
  private final Sampler sampler;
  private final int[] order;

  private Sdca(Setup setup) {
    super(checked(setup));
    order = IntStream.range(0, problem.variables()).filter(j -> lipschitz[j] > 0).toArray();
    sampler = new ShuffledSampler(order.clone(), setup.random());
    Arrays.fill(y, 0);
  }

  private static Setup checked(Setup setup) {
    CompiledProblem problem = setup.problem();
    setup.needs(
        problem.isScalar()
            && problem.losses().size() == 1
            && problem.losses().get(0).isQuadratic()
            && problem.functions().isEmpty(),
        "one squared loss and blocks of one variable, as an SVM's dual has");
    setup.needs(
        problem.coupled().stream()
            .allMatch(term -> problem.coupledRows() == 1 && !Double.isNaN(term.h().onlyPoint(0))),
        "no coupled term but the one equality of a bias");
    return setup;
  }

  @Override
  void epoch() {
    sampler.fill(order, order.length);
    for (int j : order) {
      step(j, 1 / lipschitz[j], 0);
    }
  }

  /** Provides {@code sdca}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super(
          "sdca", "Baseline: dual coordinate ascent for an SVM, which ignores the bias", Sdca::new);
    }
  }
}
