package io.smartcd.testkit;

import static io.smartcd.testkit.Samples.plus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.plugin.Plugins;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Solves a problem that is built around its answer. A point p and a subgradient s there come from
 * one prox or gradient, which other laws check; the data is then chosen to make them optimal.
 */
final class Roles {
  private static final SolveOptions OPTIONS =
      SolveOptions.builder().tolerance(1e-9).maxEpochs(200_000).build();

  private Roles() {}

  /** Solves min ‖Mx − b‖² / 2 − s·x + g(x), with b = Mp. */
  static void solveAsG(SeparableSum g) {
    double[] v = new Samples(g.length()).gaussian();
    double[] p = prox(g, v);
    Matrix m = mixing(g.length());
    solve(
        Problem.builder()
            .smooth(Basics.distanceTo(m.times(p)), m)
            .linear(plus(p, -1, v))
            .separable(g),
        p);
  }

  /** Solves min ‖x − b‖² / 2 + h(Ax), with A x* = p and b = x* + A's. */
  static void solveAsH(SeparableSum h) {
    double[] v = new Samples(h.length()).gaussian();
    double[] p = prox(h, v);
    Matrix a = mixing(h.length());
    double[] x = unmixed(p);
    double[] b = plus(x, 1, a.transpose().times(plus(v, -1, p)));
    solve(
        Problem.builder().smooth(Basics.distanceTo(b), Matrix.identity(x.length)).coupled(h, a), x);
  }

  /**
   * Solves min ‖x − v‖² / 2 + c·t + h(K(x, t)) for a piece's lifting, whose x must be the piece's
   * prox.
   */
  static void solveLifted(Piece piece) {
    int length = piece.length();
    piece
        .function()
        .lifting(length)
        .ifPresent(
            lifting -> {
              double[] v = new Samples(length).gaussian();
              double[] costs = new double[length + lifting.costs().length];
              System.arraycopy(lifting.costs(), 0, costs, length, costs.length - length);
              Matrix first =
                  Matrix.beside(
                      Matrix.identity(length),
                      Matrix.sparse(length, costs.length - length).build());
              solve(
                  Problem.builder()
                      .linear(costs)
                      .smooth(Basics.distanceTo(v), first)
                      .coupled(lifting.function(), lifting.matrix()),
                  piece.prox(v, 1));
            });
  }

  /** Solves min ‖x − b‖² / 2 + φ(Mx), with b = x* + M'∇φ(Mx*). */
  static void solveAsF(Loss loss, List<LossLaws> pieces, int length) {
    double[] r = new Samples(length).gaussian();
    double[] gradient = new double[length];
    int from = 0;
    for (LossLaws piece : pieces) {
      double[] part = piece.gradientAt(Arrays.copyOfRange(r, from, from + piece.length()));
      System.arraycopy(part, 0, gradient, from, part.length);
      from += part.length;
    }
    Matrix m = mixing(length);
    double[] x = unmixed(r);
    double[] b = plus(x, 1, m.transpose().times(gradient));
    solve(
        Problem.builder().smooth(Basics.distanceTo(b), Matrix.identity(length)).smooth(loss, m), x);
  }

  private static void solve(ProblemBuilder problem, double[] answer) {
    Plugins plugins = Plugins.load();
    assumeTrue(!plugins.solvers().all().isEmpty(), "add smartcd-core to the tests to run this law");
    Result result = plugins.defaultSolver().solve(problem.build(), OPTIONS);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
    assertThat(Arrays.copyOf(result.x(), answer.length)).containsExactly(answer, within(1e-3));
  }

  private static double[] prox(SeparableSum sum, double[] v) {
    double[] p = new double[v.length];
    int from = 0;
    for (Piece piece : Piece.inOrder(sum)) {
      double[] part = piece.prox(Arrays.copyOfRange(v, from, from + piece.length()), 1);
      System.arraycopy(part, 0, p, from, part.length);
      from += part.length;
    }
    return p;
  }

  /** Returns the matrix with (Mx)_i = x_i + x_{i−1} / 2. */
  private static Matrix mixing(int size) {
    SparseMatrixBuilder matrix = Matrix.sparse(size, size).add(0, 0, 1);
    IntStream.range(1, size).forEach(i -> matrix.add(i, i, 1).add(i, i - 1, 0.5));
    return matrix.build();
  }

  private static double[] unmixed(double[] image) {
    double[] x = image.clone();
    for (int i = 1; i < x.length; i++) {
      x[i] -= x[i - 1] / 2;
    }
    return x;
  }
}
