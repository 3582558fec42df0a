package io.smartcd.core.internal.problem;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.RelativeGap;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem in the variables d = x − x₀. Its targets, bounds, costs and constant are formed from
 * the original data in twice the working precision, so that near x₀ nothing large is left to
 * cancel.
 */
public final class Recentring {
  // The square of a larger number would overflow.
  private static final double FARTHEST = 1e150;

  private Recentring() {}

  /** Returns the problem about a centre, unless its numbers would overflow. */
  public static Optional<CompiledProblem> of(CompiledProblem problem, double[] centre) {
    Nodes nodes = problem.nodes();
    int variables = centre.length;
    CompensatedSum[] sums = new CompensatedSum[nodes.count()];
    Arrays.setAll(sums, k -> new CompensatedSum(k < variables ? problem.linear()[k] : 0));
    nodes.forEachEntry((i, j, value) -> sums[i].addProduct(value, centre[j]));
    nodes.forEachQuadraticEntry((i, j, value) -> sums[i].addProduct(value, centre[j]));
    double[] high = Arrays.stream(sums).mapToDouble(CompensatedSum::value).toArray();
    double[] low = Arrays.stream(sums).mapToDouble(CompensatedSum::remainder).toArray();
    // c·x + x'Qx / 2 = (c + (c + Qx))·x / 2.
    double[] half = Vectors.scaled(0.5, centre);
    double constant =
        new CompensatedSum(problem.source().constant())
            .addProducts(half, problem.linear())
            .addProducts(half, high)
            .addProducts(half, low)
            .value();
    if (!(Math.max(Vectors.maxNorm(high), Vectors.maxNorm(centre)) < FARTHEST
        && Double.isFinite(constant))) {
      return Optional.empty();
    }
    ProblemBuilder builder =
        Problem.builder()
            .linear(Arrays.copyOf(high, variables))
            .constant(constant)
            .separable(moved(problem.source().separable(), centre, 0))
            .blocks(problem.blockSizes())
            .metric(problem.metric());
    for (LossRows rows : problem.losses()) {
      int first = nodes.first(rows);
      VectorLoss vector = rows.vector();
      builder.smooth(
          vector == null
              ? LossSum.ofRows(
                  rows.size(),
                  i -> new RecentredLoss(rows.scalars()[i], high[first + i], low[first + i]))
              : moved(vector, high, low, first, rows.size()),
          new StoredMatrix(rows.columns(), false));
    }
    for (int k = 0; k < problem.coupled().size(); k++) {
      CoupledRows rows = problem.coupled().get(k);
      int first = nodes.firstCoupled() + rows.offset();
      builder.coupled(
          moved(moved(problem.source().coupled().get(k).function(), high, first), low, first),
          new StoredMatrix(rows.columns(), false));
    }
    problem.functions().forEach(function -> builder.smooth(new MovedFunction(function, centre)));
    return Optional.of(problem.changedTo(builder.build(), problem.quadratics()));
  }

  /** Returns d ↦ sum(centre + d), for the entries of the centre from a first one on. */
  private static SeparableSum moved(SeparableSum sum, double[] centre, int first) {
    return Translation.of(
        sum, Vectors.scaled(-1, Arrays.copyOfRange(centre, first, first + sum.length())));
  }

  private static VectorLoss moved(
      VectorLoss loss, double[] high, double[] low, int first, int length) {
    if (loss instanceof BlockLossSum sum) {
      int outputs = sum.outputs();
      double[] weights = IntStream.range(0, sum.rows().size()).mapToDouble(sum::weight).toArray();
      return BlockLossSum.ofRows(
          outputs, weights, i -> moved(sum.rows().get(i), high, low, first + i * outputs, outputs));
    }
    return new MovedLoss(
        loss,
        Arrays.copyOfRange(high, first, first + length),
        Arrays.copyOfRange(low, first, first + length),
        new double[length]);
  }

  /** For the thread that has the loss. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record MovedLoss(VectorLoss loss, double[] centre, double[] low, double[] scratch)
      implements VectorLoss {
    @Override
    public double value(double[] d) {
      double[] slopes = new double[d.length];
      gradient(d, slopes);
      return loss.value(at(d)) + (Vectors.isFinite(slopes) ? Vectors.dot(slopes, low) : 0);
    }

    @Override
    public void gradient(double[] d, double[] out) {
      loss.gradient(at(d), out);
    }

    @Override
    public double curvature() {
      return loss.curvature();
    }

    @Override
    public void hessian(double[] d, double[] diagonal, double[] rankOne) {
      loss.hessian(at(d), diagonal, rankOne);
    }

    /** It is rounded up, which can only widen a gap. */
    @Override
    public double conjugate(double[] slope) {
      double cancelled = Vectors.l1Norm(slope) * Vectors.maxNorm(centre);
      return loss.conjugate(slope) - Vectors.dot(slope, centre) + RelativeGap.ROUNDING * cancelled;
    }

    private double[] at(double[] d) {
      System.arraycopy(centre, 0, scratch, 0, d.length);
      Vectors.add(1, d, scratch);
      return scratch;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record MovedFunction(SmoothFunction function, double[] centre) implements SmoothFunction {
    @Override
    public double value(IntToDoubleFunction d) {
      return function.value(at(d));
    }

    @Override
    public double partial(IntToDoubleFunction d, int j) {
      return function.partial(at(d), j);
    }

    @Override
    public double curvature(int j) {
      return function.curvature(j);
    }

    private IntToDoubleFunction at(IntToDoubleFunction d) {
      return i -> centre[i] + d.applyAsDouble(i);
    }
  }
}
