package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import java.util.Optional;

/**
 * Relaxed Douglas-Rachford splitting, for one loss on a wide dense M beside a penalty R = g + h(A·)
 * whose A is sparse, as in total variation of brain images. In the metric ρD, with D the columns'
 * squared norms,
 *
 * <pre>
 * z = prox_R(s),    x = prox_{φ(M·)}(2z − s),    s⁺ = s + α (x − z).</pre>
 *
 * <p>The first is a {@link PenaltyProx} and the second a {@link LossResolvent}, so the conditioning
 * of M does not matter. The state is kept as s = u − D⁻¹M'w / ρ, where u averages z and w the
 * loss's slopes. A step then reads only the columns of z's nonzeros, and a share of the others in
 * turn.
 */
public final class DouglasRachford implements Engine {
  public static final String NAME = "douglas-rachford";

  // The Gram matrix of the rows must be small beside M, and M costly beside A.
  private static final int MOST_ROWS = 3000;
  private static final int LEAST_ASPECT = 2;
  private static final int LEAST_RATIO = 10;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    CompiledProblem problem = structure.problem();
    if (!structure.hasOneLoss()
        || structure.needsHessian()
        || problem.losses().get(0).vector() != null
        || !problem.isScalar()) {
      return Optional.of("f is not one scalar loss with a Lipschitz gradient, or g has groups");
    }
    Lines columns = problem.losses().get(0).columns();
    if (!(columns instanceof DenseLines)
        || columns.length() > MOST_ROWS
        || columns.count() < LEAST_ASPECT * columns.length()) {
      return Optional.of("the loss's matrix is not dense and wide");
    }
    boolean cheap = LEAST_RATIO * (problem.entries() - columns.entries()) <= columns.entries();
    return cheap
            && problem.coupledRows() > 0
            && problem.coupled().stream().allMatch(term -> term.h().isLipschitz())
        ? Optional.empty()
        : Optional.of("h is absent or not Lipschitz, or A is not sparse");
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return new DouglasRachfordSteps(monitor, start.point());
  }
}
