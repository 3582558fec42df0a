package io.smartcd.problems.internal.linear;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One data set prepared for the penalty and the constraints that lasso and logistic share. */
public final class Penalised {
  /**
   * The options of those problems, but for alpha.
   *
   * @param groups each feature's group, or none
   */
  public record Options(
      double l1Ratio,
      boolean intercept,
      boolean standardize,
      boolean nonnegative,
      List<Integer> groups,
      OptionalDouble sum,
      List<LinearConstraints> constraints) {}

  // A ridge weight ρ shrinks a coefficient of curvature c by c / (c + ρ). A path goes from where 1%
  // of any coefficient is left to where 1% is lost.
  private static final double RIDGE_REACH = 100;

  private final Options options;
  private final Columns columns;
  private final Design design;
  private final List<int[]> groups;
  private final PrimalForm form;

  /** Prepares the features. */
  public Penalised(Dataset data, Options options) {
    this.options = options;
    columns = data.columns();
    design = Design.byColumns(data.features(), options.intercept(), options.standardize());
    Require.that(
        options.groups().isEmpty() || options.groups().size() == columns.count(),
        "groups are given for %s features, but the data has %s",
        options.groups().size(),
        columns.count());
    Map<Integer, List<Integer>> members =
        IntStream.range(0, options.groups().size())
            .boxed()
            .collect(
                Collectors.groupingBy(options.groups()::get, TreeMap::new, Collectors.toList()));
    groups =
        members.values().stream()
            .map(group -> group.stream().mapToInt(Integer::intValue).toArray())
            .toList();
    form =
        new PrimalForm(
            design,
            options.intercept(),
            groups.isEmpty() ? null : groups.stream().flatMapToInt(Arrays::stream).toArray());
    options.constraints().forEach(this::featuresOf);
  }

  /** Returns the variables' layout. */
  public PrimalForm form() {
    return form;
  }

  /** Returns the mean of a loss over the rows. */
  public Loss meanOf(Loss loss) {
    int rows = design.stored().rows();
    return Losses.weighted(loss, Vectors.filled(rows, 1.0 / rows));
  }

  /** Returns the problem of a loss at this alpha. */
  public Problem problem(Loss loss, double alpha) {
    ProblemBuilder builder = form.builder(penalty(alpha)).smooth(loss, form.matrix());
    options
        .constraints()
        .forEach(constraints -> form.constrain(builder, constraints, featuresOf(constraints)));
    if (options.sum().isPresent()) {
      double[] sum = {options.sum().getAsDouble()};
      LinearConstraints total =
          LinearConstraints.of(Matrix.ofRows(Vectors.filled(columns.count(), 1)), sum, sum);
      form.constrain(builder, total, featuresOf(total));
    }
    return builder.build();
  }

  /** Returns the least l1 weight at which w = 0, given the loss's slopes at the best intercept. */
  public double strongest(double[] slopes) {
    double[] pulls = design.correlations(slopes);
    double largest =
        groups.isEmpty()
            ? Vectors.maxNorm(pulls)
            : groups.stream()
                .mapToDouble(
                    group ->
                        Math.sqrt(
                            Arrays.stream(group)
                                .mapToDouble(j -> pulls[j] * pulls[j])
                                .average()
                                .orElse(0)))
                .max()
                .orElse(0);
    return largest / slopes.length;
  }

  /**
   * Returns the range of alpha: from where either part of the penalty empties the model to where
   * both are weak. The l1 part is in the units of the gradient, and the ridge part in those of the
   * Hessian, which the targets do not change.
   *
   * @param l1Range the range of the l1 weight, were it alone
   * @param lossCurvature about the second derivative of one row's loss
   */
  public double[] range(double[] l1Range, double lossCurvature) {
    double ratio = options.l1Ratio();
    if (ratio == 1) {
      return l1Range;
    }
    DoubleSummaryStatistics squares =
        Arrays.stream(design.meanSquares(options.intercept()))
            .filter(square -> square > 0)
            .summaryStatistics();
    // With more features than rows, the Hessian's nonzero eigenvalues are not as small as that of
    // the least feature.
    boolean wide = design.stored().rows() < columns.count();
    double least = wide ? squares.getAverage() : squares.getMin();
    double unit = lossCurvature / (1 - ratio);
    double top = Math.min(l1Range[0] / ratio, unit * squares.getSum() * RIDGE_REACH);
    double bottom = Math.min(l1Range[1] / ratio, unit * least / RIDGE_REACH);
    return bottom > 0 && bottom < top && Double.isFinite(top)
        ? new double[] {top, bottom}
        : l1Range;
  }

  private ProxFunction penalty(double alpha) {
    double sparse = alpha * options.l1Ratio();
    double ridge = alpha * (1 - options.l1Ratio());
    boolean plain = groups.isEmpty() || alpha == 0;
    if (plain && !options.nonnegative()) {
      return options.l1Ratio() == 1
          ? Penalties.l1(alpha)
          : Penalties.elasticNet(alpha, options.l1Ratio());
    }
    if (plain) {
      return Rules.addQuadratic(
          Rules.addLinear(Constraints.nonnegative(), Vectors.filled(columns.count(), sparse)),
          ridge);
    }
    SeparableSum.Builder sum = SeparableSum.builder();
    for (int[] group : groups) {
      double weight = sparse * Math.sqrt(group.length);
      sum.add(
          options.nonnegative() ? new NonnegativeNorm(weight) : Penalties.l2(weight), group.length);
    }
    return Rules.addQuadratic(sum.build(), ridge);
  }

  /** Returns the feature of each column of some constraints: by name, or else by position. */
  private int[] featuresOf(LinearConstraints constraints) {
    Columns own = constraints.columns();
    boolean named = !own.names().isEmpty() && !columns.names().isEmpty();
    Require.that(
        named || own.count() == columns.count(),
        "the constraints have %s columns for %s features",
        own.count(),
        columns.count());
    int[] features = columns.locate(own);
    for (int j = 0; j < features.length; j++) {
      if (features[j] < 0) {
        throw new InvalidInputException(
            "the constraints: " + Spelling.unknown("feature", own.names().get(j), columns.names()));
      }
    }
    return features;
  }
}
