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

  // The path of a ridge penalty starts as if its l1 share were this.
  private static final double LEAST_RATIO = 1e-3;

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

  /**
   * Returns the least alpha at which w = 0, given the loss's slopes at the best intercept alone.
   */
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
    return largest / (slopes.length * Math.max(LEAST_RATIO, options.l1Ratio()));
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
