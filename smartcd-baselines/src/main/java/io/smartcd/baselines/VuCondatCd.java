package io.smartcd.baselines;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The coordinate method of Fercoq and Bianchi. It keeps a dual copy v_j(i) for each nonzero A_ji,
 * and y_j, the mean of row j's m_j copies. A step on x_i has t_i &lt; 1 / (L_i + s Σ_j m_j A_ji²).
 */
public final class VuCondatCd extends CoordinateMethod {
  private final SplittableRandom random;
  private final SparseLines columns;
  private final ScalarFunction[] h;
  private final double[] counts;
  private final double[] copies;
  private final double[] image;
  private final double[] steps;
  private final double s;

  private VuCondatCd(Setup setup) {
    super(checked(setup));
    random = setup.random();
    SparseMatrixBuilder stacked = Matrix.sparse(problem.coupledRows(), problem.variables());
    problem
        .coupled()
        .forEach(
            term ->
                new StoredMatrix(term.columns(), false)
                    .forEachNonzero((j, i, a) -> stacked.add(term.offset() + j, i, a)));
    columns = (SparseLines) Lines.columnsOf(stacked.build());
    h =
        problem.coupled().stream()
            .flatMap(term -> Arrays.stream(term.h().scalars()))
            .toArray(ScalarFunction[]::new);
    copies = Arrays.stream(columns.indices()).mapToDouble(j -> y[j]).toArray();
    counts = new double[y.length];
    Arrays.stream(columns.indices()).forEach(j -> counts[j]++);
    image = Passes.SERIAL.times(columns, x);
    double[] coupling =
        IntStream.range(0, columns.count())
            .mapToDouble(i -> columns.squaredNorm(i, counts))
            .toArray();
    double meanCoupling = Arrays.stream(coupling).average().orElse(0);
    double meanLipschitz = Arrays.stream(lipschitz).average().orElse(0);
    // By default f and A have equal shares in a typical step's limit.
    s =
        setup.arguments().get(Baseline.STEP_RATIO)
            * orOne(meanLipschitz > 0 ? meanLipschitz / meanCoupling : 1 / Math.sqrt(meanCoupling));
    steps =
        IntStream.range(0, coupling.length)
            .mapToDouble(i -> 0.99 / orOne(lipschitz[i] + s * coupling[i]))
            .toArray();
  }

  private static Setup checked(Setup setup) {
    CompiledProblem problem = setup.problem();
    setup.needs(problem.isScalar(), "blocks of one variable");
    setup.needs(
        problem.coupled().stream().allMatch(term -> term.h().groups().isEmpty()),
        "an h that is separable over the rows");
    return setup;
  }

  @Override
  void epoch() {
    for (int k = 0; k < steps.length; k++) {
      int i = random.nextInt(steps.length);
      int first = columns.starts()[i];
      double dualTerm = 0;
      for (int e = 0; e < columns.entries(i); e++) {
        int j = columns.index(i, e);
        double v = h[j].conjugateProx(y[j] + s * image[j], s);
        dualTerm += columns.value(i, e) * (2 * v - copies[first + e]);
        y[j] += (v - copies[first + e]) / counts[j];
        copies[first + e] = v;
      }
      double change = step(i, steps[i], dualTerm);
      if (change != 0) {
        columns.addTo(i, change, image);
      }
    }
  }

  /** Provides {@code vu-condat-cd}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super(
          "vu-condat-cd",
          "Baseline: the coordinate form of Vu-Condat, by Fercoq and Bianchi",
          VuCondatCd::new,
          STEP_RATIO);
    }
  }
}
