package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The coordinate method of Fercoq and Bianchi. It keeps a dual copy y_j(i) for each nonzero A_ji,
 * and w_j, the mean of row j's m_j copies. A step on x_i has t_i &lt; 1 / (L_i + s Σ_j m_j A_ji²).
 */
public final class VuCondatCd implements Method {
  private final CompiledProblem problem;
  private final Coordinates coordinates;
  private final SplittableRandom random;
  private final SparseLines columns;
  private final ScalarFunction[] h;
  private final double[] counts;
  private final double[] copies;
  private final double[] w;
  private final double[] image;
  private final double[] steps;
  private final double s;

  private VuCondatCd(CompiledProblem problem, Point start, double ratio, SplittableRandom random) {
    this.problem = problem;
    this.random = random;
    coordinates = new Coordinates(problem, start);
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
    w = start.y();
    copies = Arrays.stream(columns.indices()).mapToDouble(j -> w[j]).toArray();
    counts = new double[w.length];
    Arrays.stream(columns.indices()).forEach(j -> counts[j]++);
    image = Passes.SERIAL.times(columns, coordinates.x());
    double[] coupling =
        IntStream.range(0, columns.count())
            .mapToDouble(i -> columns.squaredNorm(i, counts))
            .toArray();
    double meanCoupling = Arrays.stream(coupling).average().orElse(0);
    double meanLipschitz = Arrays.stream(coordinates.lipschitz()).average().orElse(0);
    // By default f and A have equal shares in a typical step's limit.
    s =
        ratio
            * Whole.orOne(
                meanLipschitz > 0 ? meanLipschitz / meanCoupling : 1 / Math.sqrt(meanCoupling));
    steps =
        IntStream.range(0, coupling.length)
            .mapToDouble(i -> 0.99 / Whole.orOne(coordinates.lipschitz()[i] + s * coupling[i]))
            .toArray();
  }

  @Override
  public void epoch() {
    for (int k = 0; k < steps.length; k++) {
      int i = random.nextInt(steps.length);
      int first = columns.starts()[i];
      double pull = 0;
      for (int e = 0; e < columns.entries(i); e++) {
        int j = columns.index(i, e);
        double v = h[j].conjugateProx(w[j] + s * image[j], s);
        pull += columns.value(i, e) * (2 * v - copies[first + e]);
        w[j] += (v - copies[first + e]) / counts[j];
        copies[first + e] = v;
      }
      double change = coordinates.step(i, steps[i], pull);
      if (change != 0) {
        columns.addTo(i, change, image);
      }
    }
  }

  @Override
  public @Nullable Point point() {
    return Whole.point(problem, coordinates.x(), w);
  }

  /** Provides {@code vu-condat-cd}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super(
          "vu-condat-cd",
          "Baseline: the coordinate form of Vu-Condat, by Fercoq and Bianchi",
          STEP_RATIO);
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      needs(problem.isScalar(), "blocks of one variable");
      needs(
          problem.coupled().stream().allMatch(term -> term.h().groups().isEmpty()),
          "an h that is separable over the rows");
      return new VuCondatCd(problem, start, arguments.get(STEP_RATIO), random);
    }
  }
}
