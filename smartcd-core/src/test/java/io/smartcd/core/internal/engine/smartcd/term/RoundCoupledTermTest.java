package io.smartcd.core.internal.engine.smartcd.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Problem;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.RoundFunction;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RoundCoupledTermTest {
  private static final int ROWS = 70;
  private static final int COLUMNS = 12;

  static Stream<ProxFunction> functions() {
    double[] shift = new Random(1).doubles(ROWS, -1, 1).toArray();
    return Stream.of(
            Penalties.l2(9),
            Rules.scale(Penalties.l2(1), 3),
            Constraints.l2Ball(6),
            Constraints.secondOrderCone())
        .flatMap(h -> Stream.of(h, Rules.translate(h, shift)));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void itsDerivativesAreThoseOfTheWholeProx(ProxFunction h) {
    Random random = new Random(2);
    SparseMatrixBuilder a = Matrix.sparse(ROWS, COLUMNS).add(0, 0, 20).add(0, 1, -20);
    IntStream.range(0, 150)
        .forEach(k -> a.add(random.nextInt(ROWS), random.nextInt(COLUMNS), random.nextGaussian()));
    CoupledRows rows =
        new CompiledProblem(Problem.builder().coupled(h, a.build()).build()).coupled().get(0);
    double[] weights = Vectors.filled(ROWS, 0.7);
    Term running =
        new RoundCoupledTerm(
            rows, weights, Passes.SERIAL, Objects.requireNonNull(RoundFunction.of(rows)));
    Term whole = new GroupCoupledTerm(rows, weights, Passes.SERIAL);
    List<Term> both = List.of(running, whole);
    double[] x = random.doubles(COLUMNS, -1, 1).toArray();
    double[] y = random.doubles(ROWS, -1, 1).toArray();
    both.forEach(term -> term.start(x, y, new double[0]));
    for (int step = 1; step <= 300; step++) {
      int j = random.nextInt(COLUMNS);
      double c = random.nextDouble();
      double inverseBeta = 3 * random.nextDouble();
      assertThat(running.partial(j, c, inverseBeta))
          .isCloseTo(whole.partial(j, c, inverseBeta), within(1e-9));
      double du = random.nextGaussian() / 3;
      double dz = random.nextGaussian() / 3;
      both.forEach(term -> term.move(j, du, dz));
      for (Term term : step % 50 == 0 ? both : List.<Term>of()) {
        term.fold(c);
        term.evaluate(1, inverseBeta);
        term.recentre();
      }
    }
  }

  @Test
  void aFunctionWithAFurtherTermIsNotRound() {
    for (ProxFunction h : List.of(Penalties.linf(1), Rules.addQuadratic(Penalties.l2(1), 1))) {
      assertThat(
              RoundFunction.of(
                  new CompiledProblem(Problem.builder().coupled(h, Matrix.identity(ROWS)).build())
                      .coupled()
                      .get(0)))
          .isNull();
    }
  }
}
