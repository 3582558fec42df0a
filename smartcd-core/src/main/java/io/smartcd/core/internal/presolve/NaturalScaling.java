package io.smartcd.core.internal.presolve;

import io.smartcd.core.internal.certificate.Sizes;
import io.smartcd.core.internal.problem.Nodes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Weighs each variable and each row of A by its price over its length at the start, which follow
 * any rescaling.
 */
public final class NaturalScaling {
  private NaturalScaling() {}

  /** The {@link PresolveStep}. It goes before any that moves the origin. */
  public static Presolved apply(Presolved current) {
    Sizes sizes = new Sizes(current.problem(), current.start());
    Nodes nodes = current.problem().nodes();
    double[] weights =
        IntStream.range(0, nodes.count())
            .mapToDouble(k -> sizes.price(k) / sizes.length(k))
            .toArray();
    return Arrays.stream(weights).allMatch(weight -> weight > 0 && Double.isFinite(weight))
        ? current.scaled(
            Arrays.copyOfRange(weights, nodes.firstCoupled(), weights.length),
            Arrays.copyOf(weights, current.problem().variables()))
        : RowEquilibration.apply(current);
  }
}
