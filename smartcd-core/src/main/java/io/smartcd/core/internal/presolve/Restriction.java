package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A problem with only some of its variables, the others being 0. Rows that this leaves empty are
 * dropped, those inside a second-order cone too. Its f has only scalar losses, and its g no groups.
 */
public final class Restriction {
  // With a step this long, the prox of h* at 0 is its minimiser, which is a subgradient of h at 0.
  private static final double LONG_STEP = 1e40;

  private final CompiledProblem whole;
  private final int[] variables;
  private final ProblemBuilder builder = Problem.builder();
  // The duals of all the rows, of which those that are dropped are known, and the places of the
  // others.
  private final double[] slopes;
  private final double[] multipliers;
  private final IntStream.Builder lossPlaces = IntStream.builder();
  private final IntStream.Builder coupledPlaces = IntStream.builder();
  // The dropped rows that rest on a kink, whose multipliers are free within it.
  private final BitSet kinked = new BitSet();
  private final int[] keptLossRows;
  private final int[] keptCoupledRows;

  /** Takes the variables to keep, in ascending order. */
  public Restriction(CompiledProblem whole, int[] variables) {
    this.whole = whole;
    this.variables = variables;
    slopes = new double[whole.lossRows()];
    multipliers = new double[whole.coupledRows()];
    ScalarFunction[] g = whole.g().scalars();
    double[] atZero = whole.g().values(new double[g.length]);
    Arrays.stream(variables).forEach(j -> atZero[j] = 0);
    builder
        .linear(Vectors.select(whole.linear(), variables))
        .constant(whole.source().constant() + Vectors.sum(atZero))
        .separable(SeparableSum.ofEntries(variables.length, k -> g[variables[k]]));
    whole.losses().forEach(this::add);
    whole.coupled().forEach(this::add);
    keptLossRows = lossPlaces.build().toArray();
    keptCoupledRows = coupledPlaces.build().toArray();
  }

  public Problem problem() {
    return builder.build();
  }

  /** Returns the point of the whole problem that one of this stands for. */
  public Point restored(Point point) {
    double[] x = spread(point.x(), variables, new double[whole.variables()]);
    double[] y = spread(point.y(), keptCoupledRows, multipliers.clone());
    if (!kinked.isEmpty()) {
      absorb(whole.lagrangianGradient(x, y), y);
    }
    double[] given = point.lossSlopes();
    return given.length == keptLossRows.length
        ? Point.of(x, y, spread(given, keptLossRows, slopes.clone()))
        : Point.of(x, y);
  }

  /** Returns a ray of multipliers on all the rows. */
  public double[] restoredRay(double[] ray) {
    return spread(ray, keptCoupledRows, new double[multipliers.length]);
  }

  /** Has each dropped row on a kink take up as much as it can of its variables' gradients. */
  private void absorb(double[] gradient, double[] y) {
    for (CoupledRows term : whole.coupled()) {
      Lines columns = term.columns();
      for (int j = 0; j < gradient.length; j++) {
        for (int k = 0, end = columns.entries(j); k < end; k++) {
          int i = columns.index(j, k);
          double entry = columns.value(j, k);
          if (entry != 0 && kinked.get(term.offset() + i)) {
            double before = y[term.offset() + i];
            y[term.offset() + i] =
                term.h().scalars()[i].conjugateProx(before - gradient[j] / entry, LONG_STEP);
            gradient[j] += entry * (y[term.offset() + i] - before);
          }
        }
      }
    }
  }

  private void add(LossRows loss) {
    Lines rows = loss.columns().select(variables).transposed();
    ScalarLoss[] scalars = loss.scalars();
    int[] kept = IntStream.range(0, loss.size()).filter(i -> rows.entries(i) > 0).toArray();
    for (int i = 0; i < scalars.length; i++) {
      if (rows.entries(i) == 0) {
        builder.constant(scalars[i].value(0));
        slopes[loss.offset() + i] = scalars[i].derivative(0);
      } else {
        lossPlaces.add(loss.offset() + i);
      }
    }
    if (kept.length > 0) {
      builder.smooth(
          LossSum.ofRows(kept.length, k -> scalars[kept[k]]),
          new StoredMatrix(rows.select(kept), true));
    }
  }

  private void add(CoupledRows term) {
    Lines rows = term.columns().select(variables).transposed();
    SeparableSum.Builder h = SeparableSum.builder();
    IntStream.Builder kept = IntStream.builder();
    for (int i = 0; i < term.size(); i++) {
      Group group = term.h().groupAt(i);
      ScalarFunction function = term.h().scalars()[i];
      if (group != null) {
        add(group, rows, h, kept);
        i = group.to() - 1;
      } else if (rows.entries(i) > 0 || !Double.isFinite(function.value(0))) {
        h.add(function, 1);
        kept.add(i);
      } else {
        builder.constant(function.value(0));
        double multiplier = function.conjugateProx(0, LONG_STEP);
        multipliers[term.offset() + i] = Double.isFinite(multiplier) ? multiplier : 0;
        kinked.set(
            term.offset() + i,
            function.conjugateProx(1, LONG_STEP) - function.conjugateProx(-1, LONG_STEP)
                > 1 / Math.sqrt(LONG_STEP));
      }
    }
    int[] chosen = kept.build().toArray();
    Arrays.stream(chosen).forEach(i -> coupledPlaces.add(term.offset() + i));
    if (chosen.length > 0) {
      builder.coupled(h.build(), new StoredMatrix(rows.select(chosen), true));
    }
  }

  private static void add(Group group, Lines rows, SeparableSum.Builder h, IntStream.Builder kept) {
    VectorFunction function = group.function();
    boolean cone = SecondOrderCone.is(function);
    int[] entries =
        IntStream.range(0, group.in().length)
            .filter(
                t ->
                    !cone
                        || t == 0
                        || rows.entries(group.from() + t) > 0
                        || SecondOrderCone.apex(function, t) != 0)
            .toArray();
    Arrays.stream(entries).forEach(t -> kept.add(group.from() + t));
    h.add(
        cone
            ? new SecondOrderCone()
                .translated(
                    Arrays.stream(entries)
                        .mapToDouble(t -> SecondOrderCone.apex(function, t))
                        .toArray())
            : function,
        entries.length);
  }

  private static double[] spread(double[] values, int[] places, double[] all) {
    for (int k = 0; k < values.length; k++) {
      all[places[k]] = values[k];
    }
    return all;
  }
}
