package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An orthonormal basis of the columns of the variables that appear only in the one loss.
 *
 * <p>Where those columns are nearly dependent, a tiny gradient can hide a large fall of the
 * objective. In this basis it cannot: a step of −Q'v gains at least half its squared length, and
 * for a quadratic loss that is all that those variables have left to gain.
 */
public final class FreeColumnBasis {
  // What is left of a dependent column is rounding, which must not be scaled up into a direction.
  private static final double DEPENDENT = 1e-13;
  private static final double MOST_ENTRIES = 2e7;
  private static final double MOST_OPERATIONS = 4e9;
  private static final int MOST_STEPS = 50;

  private final CompiledProblem template;
  private final LossRows loss;
  private final int[] free;
  // The root of each row's curvature, in which the basis is orthonormal.
  private final double[] roots;
  private final List<double[]> basis = new ArrayList<>();
  // The coefficients on the free columns that give each vector of the basis.
  private final List<double[]> recipes = new ArrayList<>();

  private FreeColumnBasis(CompiledProblem template, int[] free) {
    this.template = template;
    this.free = free;
    loss = template.losses().get(0);
    roots = Arrays.stream(loss.curvatures()).map(Math::sqrt).toArray();
    for (int k = 0; k < free.length && basis.size() < roots.length; k++) {
      add(k);
    }
  }

  /** Returns null unless there are several such variables, and few enough. */
  public static @Nullable FreeColumnBasis of(CompiledProblem template) {
    int[] free = FreeVariables.inTheLossAlone(template);
    double entries = (double) template.lossRows() * Math.min(free.length, template.lossRows());
    boolean wanted =
        free.length > 1 && entries <= MOST_ENTRIES && entries * free.length <= MOST_OPERATIONS;
    return wanted && Arrays.stream(template.losses().get(0).curvatures()).allMatch(c -> c > 0)
        ? new FreeColumnBasis(template, free)
        : null;
  }

  /** Returns whether a problem is a quadratic loss of free variables, and nothing else. */
  public static boolean isLeastSquares(CompiledProblem template) {
    return template.g().isZero()
        && FreeVariables.inTheLossAlone(template).length == template.variables()
        && template.losses().get(0).isQuadratic();
  }

  /** Returns a fall of the objective that the free variables can certainly achieve from x. */
  double gainAt(double[] x) {
    double[] step = stepAt(x);
    return Vectors.dot(step, step) / 2;
  }

  /**
   * Returns x after steps in the basis, for as long as each at least halves the next one's gain.
   */
  public double[] improved(double[] start) {
    double[] x = start.clone();
    double last = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < MOST_STEPS; steps++) {
      double[] step = stepAt(x);
      double gain = Vectors.dot(step, step);
      if (!(gain < last / 2)) {
        break;
      }
      last = gain;
      for (int k = 0; k < step.length; k++) {
        for (int f = 0; f < free.length; f++) {
          x[free[f]] += step[k] * recipes.get(k)[f];
        }
      }
    }
    return x;
  }

  private double[] stepAt(double[] x) {
    double[] slopes = new double[roots.length];
    loss.gradient(template.passes().times(loss.columns(), x), slopes);
    Arrays.setAll(slopes, i -> -slopes[i] / roots[i]);
    return basis.stream().mapToDouble(q -> DenseLines.dot(q, slopes)).toArray();
  }

  /** Gram and Schmidt's step, twice, which leaves the vector orthogonal to rounding. */
  private void add(int k) {
    double[] column = new double[roots.length];
    loss.columns().addTo(free[k], 1, column);
    Arrays.setAll(column, i -> roots[i] * column[i]);
    double[] recipe = new double[free.length];
    recipe[k] = 1;
    double before = Vectors.norm(column);
    for (int pass = 0; pass < 2; pass++) {
      for (int q = 0; q < basis.size(); q++) {
        double along = DenseLines.dot(basis.get(q), column);
        Vectors.add(-along, basis.get(q), column);
        Vectors.add(-along, recipes.get(q), recipe);
      }
    }
    double after = Vectors.norm(column);
    if (after > DEPENDENT * before) {
      basis.add(Vectors.scaled(1 / after, column));
      recipes.add(Vectors.scaled(1 / after, recipe));
    }
  }
}
