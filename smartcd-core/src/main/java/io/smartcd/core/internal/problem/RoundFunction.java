package io.smartcd.core.internal.problem;

import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An h on sparse columns that depends only on the distance of its rows from a shift, but perhaps
 * for its first row: an l2 norm, a ball or a second-order cone. It is recognised from its {@link
 * Lifting}.
 *
 * @param size the weight of a norm, or the radius of a ball
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RoundFunction(Kind kind, double size, double[] shift) {
  // A shorter group's prox costs no more than the running sums.
  private static final int SHORTEST = 64;

  /** The three functions. */
  public enum Kind {
    NORM,
    BALL,
    CONE
  }

  /** Returns null unless a term is one such function. */
  public static @Nullable RoundFunction of(CoupledRows term) {
    List<Group> groups = term.h().groups();
    int length = term.size();
    if (groups.size() != 1
        || groups.get(0).in().length != length
        || length < SHORTEST
        || term.columns() instanceof DenseLines) {
      return null;
    }
    return groups
        .get(0)
        .function()
        .lifting(length)
        .map(lifting -> of(lifting, length))
        .orElse(null);
  }

  private static @Nullable RoundFunction of(Lifting lifting, int length) {
    if (lifting.function().pieces().size() != 1
        || !(lifting.function().pieces().get(0) instanceof VectorFunction cone)) {
      return null;
    }
    Lines rows = Lines.rowsOf(lifting.matrix());
    int first = rows.count() - length;
    if (first < 0
        || first > 1
        || !IntStream.range(0, length).allMatch(i -> picks(rows, first + i, i))) {
      return null;
    }
    double[] shift =
        IntStream.range(0, length)
            .mapToDouble(i -> SecondOrderCone.apex(cone, first + i))
            .toArray();
    double[] costs = lifting.costs();
    if (costs.length == 0 && (first == 0 || rows.entries(0) == 0)) {
      return first == 0
          ? new RoundFunction(Kind.CONE, 0, shift)
          : new RoundFunction(Kind.BALL, -SecondOrderCone.apex(cone, 0), shift);
    }
    return first == 1 && costs.length == 1 && picks(rows, 0, length)
        ? new RoundFunction(Kind.NORM, costs[0], shift)
        : null;
  }

  /**
   * Returns the factor by which the prox of σh* multiplies v, given the norm of its round part and
   * its first entry. The argument v has had σ × shift taken off.
   */
  public double factor(double norm, double head, double sigma) {
    double kept =
        switch (kind) {
          case NORM -> size;
          case BALL -> Math.max(0, norm - sigma * size);
          case CONE -> Math.max(0, (norm - head) / 2);
        };
    return norm <= kept ? 1 : kept / norm;
  }

  private static boolean picks(Lines rows, int row, int entry) {
    return rows.entries(row) == 1 && rows.get(row, entry) == 1;
  }
}
