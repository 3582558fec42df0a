package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Zero;
import io.smartcd.api.internal.linalg.JoinedLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.SparseLinesBuilder;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.core.internal.certificate.Sizes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Group;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Replaces each vector function of g and h by its {@link Lifting}, if they all have one. What is
 * left are scalar functions and second-order cones of rows, which the interior-point method takes.
 * The auxiliary variables follow x.
 */
public final class ConicLifting {
  // A group of x is put on its kinks by a proximal step of this length, in natural units.
  private static final double SNAP = 1e-5;

  /** A lifting, with the rows of its K. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Form(SeparableSum function, Lines rows, double[] costs) {}

  private final CompiledProblem problem;
  // The arguments of g and h are x and then Ax. This is their number.
  private final int arguments;
  private final SeparableSum.Builder g = SeparableSum.builder();
  private final SeparableSum.Builder h = SeparableSum.builder();
  // Each new row, as a combination of the arguments and then the auxiliary variables.
  private final SparseLinesBuilder mix = new SparseLinesBuilder();
  private final DoubleStream.Builder costs = DoubleStream.builder();
  private final IdentityHashMap<VectorFunction, Map<Integer, Optional<Form>>> forms =
      new IdentityHashMap<>();
  private int auxiliaries;

  private ConicLifting(CompiledProblem problem) {
    this.problem = problem;
    arguments = problem.variables() + problem.coupledRows();
  }

  /**
   * Returns the step for a problem, which changes nothing unless every vector function has a
   * lifting.
   */
  public static PresolveStep of(CompiledProblem problem) {
    ConicLifting lifting = new ConicLifting(problem);
    if (!problem.structure().hasGroups() || !problem.functions().isEmpty() || !lifting.addAll()) {
      return current -> current;
    }
    SparseLines mix = lifting.mix.build(lifting.arguments + lifting.auxiliaries);
    CompiledProblem lifted = lifting.lifted(mix);
    return current -> {
      Point start = current.start();
      return Presolved.unchanged(
              lifted,
              Point.of(
                  Arrays.copyOf(start.x(), lifted.variables()),
                  new double[mix.count()],
                  start.lossSlopes()))
          .restoredBy(point -> current.postsolve().apply(restored(problem, mix, point)));
    };
  }

  private boolean addAll() {
    boolean all = add(problem.source().separable(), 0);
    for (int k = 0; all && k < problem.coupled().size(); k++) {
      all =
          add(
              problem.source().coupled().get(k).function(),
              problem.variables() + problem.coupled().get(k).offset());
    }
    return all;
  }

  /** Adds a sum of the arguments from a first one on, and returns whether it could. */
  private boolean add(SeparableSum sum, int first) {
    Zero zero = new Zero();
    for (int k = 0; k < sum.pieces().size(); k++) {
      int length = sum.end(k) - sum.start(k);
      ProxFunction piece = sum.pieces().get(k);
      if (first == 0) {
        g.add(piece instanceof VectorFunction ? zero : piece, length);
      }
      if (piece instanceof VectorFunction vector) {
        Optional<Form> form =
            forms
                .computeIfAbsent(vector, unused -> new HashMap<>())
                .computeIfAbsent(length, n -> form(vector, n));
        if (form.isEmpty()) {
          return false;
        }
        add(form.get(), first + sum.start(k), length);
      } else if (first > 0) {
        h.add(piece, length);
        for (int i = sum.start(k); i < sum.end(k); i++) {
          mix.add(first + i, 1);
          mix.endLine();
        }
      }
    }
    return true;
  }

  private void add(Form form, int first, int length) {
    h.add(form.function(), form.rows().count());
    for (int i = 0; i < form.rows().count(); i++) {
      for (int k = 0; k < form.rows().entries(i); k++) {
        int j = form.rows().index(i, k);
        mix.add(
            j < length ? first + j : arguments + auxiliaries + j - length, form.rows().value(i, k));
      }
      mix.endLine();
    }
    for (double cost : form.costs()) {
      costs.add(cost);
    }
    auxiliaries += form.costs().length;
  }

  private static Optional<Form> form(VectorFunction function, int length) {
    return function
        .lifting(length)
        .map(
            lifting -> {
              int width = lifting.matrix().columns() - lifting.costs().length;
              if (width != length) {
                throw PluginException.blaming(
                    function.getClass(),
                    "gave a lifting of " + width + " entries when asked for " + length);
              }
              return new Form(
                  lifting.function(), Lines.rowsOf(lifting.matrix()).forSteps(), lifting.costs());
            });
  }

  private CompiledProblem lifted(SparseLines rows) {
    int variables = problem.variables();
    double[] linear = Arrays.copyOf(problem.linear(), variables + auxiliaries);
    System.arraycopy(costs.build().toArray(), 0, linear, variables, auxiliaries);
    ProblemBuilder builder =
        Problem.builder()
            .linear(linear)
            .constant(problem.source().constant())
            .separable(g.add(new Zero(), auxiliaries).build())
            .coupled(h.build(), new StoredMatrix(inVariables(rows), true));
    for (int k = 0; k < problem.losses().size(); k++) {
      builder.smooth(
          problem.source().losses().get(k).loss(),
          new StoredMatrix(widened(problem.losses().get(k).columns()), false));
    }
    return problem.changedTo(
        builder.build(),
        problem.quadratics().stream().map(q -> widened(widened(q).transposed())).toList());
  }

  /** Returns these lines, and an empty one for each auxiliary variable. */
  private Lines widened(Lines lines) {
    Lines empty = new SparseLines(new int[auxiliaries + 1], new int[0], null, lines.length());
    return auxiliaries == 0 ? lines : JoinedLines.of(List.of(lines, empty)).forSteps();
  }

  /** Writes each combination of arguments as one of variables. */
  private SparseLines inVariables(SparseLines rows) {
    int variables = problem.variables();
    Lines[] sources =
        problem.coupled().stream().map(term -> term.columns().transposed()).toArray(Lines[]::new);
    int[] ends = problem.coupled().stream().mapToInt(term -> term.offset() + term.size()).toArray();
    SparseLinesBuilder product = new SparseLinesBuilder();
    int term = 0;
    for (int i = 0; i < rows.count(); i++) {
      for (int k = 0; k < rows.entries(i); k++) {
        int row = rows.index(i, k) - variables;
        double factor = rows.value(i, k);
        if (row < 0 || row >= arguments - variables) {
          product.add(row < 0 ? row + variables : row - arguments + 2 * variables, factor);
          continue;
        }
        // The rows take the terms in order.
        while (row >= ends[term]) {
          term++;
        }
        Lines source = sources[term];
        int line = row - ends[term] + source.count();
        for (int e = 0, end = source.entries(line); e < end; e++) {
          product.add(source.index(line, e), factor * source.value(line, e));
        }
      }
      product.endLine();
    }
    return product.build(variables + auxiliaries);
  }

  /** By the chain rule, an argument's dual is the same combination of the new rows' duals. */
  private static Point restored(CompiledProblem problem, SparseLines mix, Point point) {
    double[] x = Arrays.copyOf(point.x(), problem.variables());
    double[] duals = new double[mix.length()];
    mix.addCombination(point.y(), duals);
    double[] y = Arrays.copyOfRange(duals, x.length, x.length + problem.coupledRows());
    if (!Vectors.isFinite(y)) {
      return Point.of(x);
    }
    if (!problem.g().groups().isEmpty()) {
      Sizes sizes = new Sizes(problem, Point.of(x, y));
      for (Group group : problem.g().groups()) {
        double step = SNAP * sizes.length(group.from()) / sizes.price(group.from());
        Arrays.setAll(group.in(), t -> x[group.from() + t] + step * duals[group.from() + t]);
        if (step > 0 && Vectors.isFinite(group.in())) {
          group.function().prox(group.in(), step, group.out());
          group.store(x);
        }
      }
      problem.g().project(x);
    }
    return Point.of(x, y, point.lossSlopes());
  }
}
