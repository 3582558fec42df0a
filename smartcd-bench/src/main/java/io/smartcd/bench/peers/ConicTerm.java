package io.smartcd.bench.peers;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A term weight × function(Ax − first), in a form that both we and conic.py can pose.
 *
 * @param size the length of an l2 norm's groups, or how many of the largest are summed
 * @param first the shift, or the lower bounds of a box
 * @param second the upper bounds of a box
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ConicTerm(
    Kind kind, double weight, int size, Matrix matrix, double[] first, double[] second) {
  /** The functions, in the script's order. The weight of a ball is its radius. */
  enum Kind {
    LINEAR,
    SQUARED,
    L1,
    L2,
    LINF,
    LARGEST,
    ENTROPY,
    BALL,
    BOX
  }

  static ConicTerm of(Kind kind, double weight, Matrix matrix) {
    return new ConicTerm(
        kind, weight, matrix.rows(), matrix, new double[matrix.rows()], new double[matrix.rows()]);
  }

  static ConicTerm between(double lower, double upper, Matrix matrix) {
    return new ConicTerm(
        Kind.BOX,
        1,
        0,
        matrix,
        Vectors.filled(matrix.rows(), lower),
        Vectors.filled(matrix.rows(), upper));
  }

  static ConicTerm equal(Matrix matrix, double... sides) {
    return new ConicTerm(Kind.BOX, 1, 0, matrix, sides, sides);
  }

  ConicTerm about(double[] shift) {
    return new ConicTerm(kind, weight, size, matrix, shift, second);
  }

  ConicTerm sized(int count) {
    return new ConicTerm(kind, weight, count, matrix, first, second);
  }

  /** Poses the sum, whose first term must be g, on the identity. */
  static Problem problem(List<ConicTerm> terms) {
    ProblemBuilder builder =
        Problem.builder()
            .variables(terms.get(0).matrix.columns())
            .separable(terms.get(0).function());
    for (ConicTerm term : terms.subList(1, terms.size())) {
      switch (term.kind) {
        case LINEAR ->
            builder.linear(
                term.matrix.transpose().times(Vectors.filled(term.matrix.rows(), term.weight)));
        case SQUARED ->
            builder.smooth(
                Losses.weighted(
                    Losses.squared(term.first), Vectors.filled(term.first.length, term.weight)),
                term.matrix);
        default -> builder.coupled(term.function(), term.matrix);
      }
    }
    return builder.build();
  }

  /** Returns the numbers of the script's file. */
  static Stream<double[]> numbers(List<ConicTerm> terms) {
    return Stream.concat(
        Stream.of(new double[] {terms.get(0).matrix.columns(), terms.size()}),
        terms.stream().flatMap(ConicTerm::numbers));
  }

  @SuppressWarnings("EnumOrdinal") // The script lists the kinds in this order.
  private Stream<double[]> numbers() {
    DoubleStream.Builder builder = DoubleStream.builder();
    matrix.forEachNonzero((i, j, value) -> builder.add(i).add(j).add(value));
    double[] entries = builder.build().toArray();
    return Stream.of(
        new double[] {kind.ordinal(), weight, size, matrix.rows(), entries.length / 3.0},
        entries,
        first,
        second);
  }

  private ProxFunction function() {
    if (kind == Kind.BOX) {
      return Constraints.box(first, second);
    }
    ProxFunction plain =
        switch (kind) {
          case L1 -> Penalties.l1(weight);
          case L2 ->
              Penalties.groupL2(
                  weight, IntStream.range(0, first.length / size).map(group -> size).toArray());
          case LINF -> Penalties.linf(weight);
          case LARGEST -> Penalties.sumOfLargest(weight, size);
          case ENTROPY -> Penalties.negativeEntropy(weight);
          case BALL -> Constraints.l2Ball(weight);
          default -> throw new IllegalStateException(kind + " is smooth");
        };
    return Vectors.areAll(first, 0) ? plain : Rules.translate(plain, first);
  }
}
