package io.smartcd.problems.internal.linear;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.api.internal.spi.LinearModel.Kind;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The loss of all the rows in one problem, Σ s_i ℓ(y_i, o_i + η_i), for weights that sum to 1. */
final class DataTerm {
  // The targets are centred on the quantile of about this many.
  private static final int LEVEL_SAMPLE = 500;

  final RowLoss loss;
  final double[] targets;
  final double[] weights;
  final double[] offsets;
  final int outputs;
  // What was taken off the targets, and belongs to the intercept.
  final double level;
  private final Supplier<List<Object>> functions;
  private final Supplier<Loss> smooth = new Lazy<>(this::smoothSum);
  private final Supplier<SeparableSum> nonsmooth = new Lazy<>(this::nonsmoothSum);

  /** Takes no offsets if all are 0, and the data set only to name a row that the loss refuses. */
  DataTerm(
      RowLoss loss,
      Dataset data,
      double[] y,
      double[] weights,
      double[] offsets,
      int outputs,
      boolean intercept) {
    this.loss = loss;
    this.weights = weights;
    this.outputs = outputs;
    // A loss of y − η lets its targets take the offsets and lose their level, which saves digits.
    boolean ofDifference = loss.kind() == Kind.SQUARED || !Double.isNaN(loss.quantile());
    double[] moved = y.clone();
    for (int i = 0; i < offsets.length && ofDifference; i++) {
      moved[i] -= offsets[i];
    }
    this.offsets = ofDifference ? new double[0] : offsets;
    level = ofDifference && intercept ? levelOf(moved, weights, loss.quantile()) : 0;
    targets = level == 0 ? moved : Vectors.less(moved, level);
    functions = new Lazy<>(() -> functions(data));
    boolean valid =
        ofDifference
            || loss.kind() == Kind.LOGISTIC
            || (loss.kind() == Kind.POISSON && Arrays.stream(y).allMatch(count -> count >= 0));
    if (!valid) {
      Objects.requireNonNull(functions.get());
    }
  }

  boolean isSmooth() {
    return loss.kind() != Kind.OTHER
        || (Double.isNaN(loss.quantile()) && functions.get().get(0) instanceof Loss);
  }

  /** Adds the term to a problem, given the matrix that makes η. */
  void addTo(ProblemBuilder builder, Matrix scores) {
    if (isSmooth()) {
      builder.smooth(smooth.get(), scores);
    } else {
      builder.coupled(nonsmooth.get(), scores);
    }
  }

  /** Returns a smooth term in a solver's terms. */
  LinearModel.Rows rows() {
    return new LinearModel.Rows(loss.kind(), targets, weights, offsets, smooth);
  }

  /**
   * Returns the weighted slopes at some scores, which for a loss with kinks are its multipliers.
   */
  double[] slopesAt(double[] scores, double[] multipliers) {
    if (!isSmooth()) {
      return multipliers;
    }
    double[] slopes = new double[scores.length];
    if (smooth.get() instanceof LossSum sum) {
      Arrays.setAll(slopes, i -> sum.rows().get(i).derivative(scores[i]));
    } else {
      ((VectorLoss) smooth.get()).forLength(scores.length).gradient(scores, slopes);
    }
    return slopes;
  }

  /** Returns one row's loss, without its weight and offset. */
  Object function(int row) {
    return functions.get().get(row);
  }

  private List<Object> functions(Dataset data) {
    Map<Double, Object> shared = new HashMap<>();
    List<Object> all = new ArrayList<>(targets.length);
    for (int i = 0; i < targets.length; i++) {
      try {
        all.add(
            loss.response() == RowLoss.Response.NUMBER
                ? loss.function(targets[i])
                : shared.computeIfAbsent(targets[i], loss::function));
      } catch (InvalidInputException e) {
        String column = data.columns().target().map(name -> ", column '" + name + "'").orElse("");
        throw new InvalidInputException(
            "row "
                + data.rowNumber(i)
                + column
                + ": for the loss "
                + loss.name()
                + ", "
                + e.getMessage(),
            e);
      }
    }
    return all;
  }

  private Loss smoothSum() {
    if (loss.response() == RowLoss.Response.CLASS) {
      return BlockLossSum.ofRows(outputs, weights, i -> (VectorLoss) function(i));
    }
    Loss plain =
        switch (loss.kind()) {
          case SQUARED -> Losses.squared(targets);
          case LOGISTIC -> Losses.logistic(targets);
          case POISSON -> Losses.poisson(targets);
          case MULTINOMIAL, OTHER -> LossSum.ofRows(targets.length, i -> (ScalarLoss) function(i));
        };
    Loss weighted = Losses.weighted(plain, weights);
    return offsets.length == 0 ? weighted : Losses.shifted(weighted, offsets);
  }

  private SeparableSum nonsmoothSum() {
    if (!Double.isNaN(loss.quantile()) && Vectors.areAll(weights, weights[0])) {
      return SeparableSum.of(
          Penalties.pinball(weights[0], targets, loss.quantile()), targets.length);
    }
    SeparableSum.Builder sum = SeparableSum.builder();
    for (int i = 0; i < targets.length; i++) {
      ScalarFunction own = (ScalarFunction) function(i);
      sum.add(
          weights[i] == 0
              ? Penalties.l1(0)
              : Rules.scale(offsets.length == 0 ? own : own.translated(-offsets[i]), weights[i]),
          1);
    }
    return sum.build();
  }

  /** Returns the weighted mean, or else about a quantile of the rows that count. */
  private static double levelOf(double[] y, double[] weights, double quantile) {
    if (Double.isNaN(quantile)) {
      double rough =
          Vectors.areAll(weights, weights[0]) ? Vectors.mean(y) : DenseLines.dot(weights, y);
      return Vectors.areAll(weights, weights[0])
          ? rough
          : rough + DenseLines.dot(weights, Vectors.less(y, rough));
    }
    int[] counted = IntStream.range(0, y.length).filter(i -> weights[i] > 0).toArray();
    int stride = 1 + counted.length / LEVEL_SAMPLE;
    double[] sample =
        IntStream.range(0, (counted.length + stride - 1) / stride)
            .mapToDouble(k -> y[counted[k * stride]])
            .sorted()
            .toArray();
    return sample[Math.min(sample.length - 1, (int) (quantile * sample.length))];
  }
}
