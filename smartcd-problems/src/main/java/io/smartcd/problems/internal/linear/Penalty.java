package io.smartcd.problems.internal.linear;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.InputColumn;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A penalty laid out over the coefficients. Features take their places group by group, and each
 * brings a variable for every output.
 */
final class Penalty {
  private final PenaltyOptions options;
  private final int outputs;
  // The feature at each place, and the factor there.
  private final int[] order;
  private final double[] factors;
  // The first place of each group, then the end; none without groups.
  private final int[] starts;

  Penalty(PenaltyOptions options, Columns columns, int outputs) {
    this.options = options;
    this.outputs = outputs;
    int[] columnOf = columnOfEachFeature(columns);
    int[] groupOf = options.groupsColumns() ? columnOf : groups(options.groups(), columnOf);
    order =
        groupOf.length == 0
            ? Vectors.counting(columnOf.length)
            : IntStream.range(0, groupOf.length)
                .boxed()
                .sorted(Comparator.comparingInt(j -> groupOf[j]))
                .mapToInt(j -> j)
                .toArray();
    starts =
        IntStream.range(0, groupOf.length == 0 ? 0 : order.length + 1)
            .filter(k -> k == 0 || k == order.length || groupOf[order[k]] != groupOf[order[k - 1]])
            .toArray();
    List<Double> given = options.factors();
    int count = columnOf[columnOf.length - 1] + 1;
    Require.that(
        given.isEmpty() || given.size() == count,
        "there are %s penalty factors, but %s columns give features",
        given.size(),
        count);
    factors = Vectors.filled(order.length, 1);
    for (int k = 0; k < order.length && !given.isEmpty(); k++) {
      factors[k] = given.get(columnOf[order[k]]);
      Require.that(
          k == 0
              || factors[k] == factors[k - 1]
              || groupOf.length == 0
              || groupOf[order[k]] != groupOf[order[k - 1]],
          "columns %s and %s are in one group, so they need one penalty factor",
          k == 0 ? 0 : columnOf[order[k - 1]] + 1,
          columnOf[order[k]] + 1);
    }
    if (options.own() != null) {
      Objects.requireNonNull(SeparableSum.of(options.own(), variables()));
    }
  }

  int[] order() {
    return order;
  }

  int variables() {
    return Math.multiplyExact(order.length, outputs);
  }

  /** Returns whether some column is left unpenalised. */
  boolean freesAColumn() {
    return Arrays.stream(factors).anyMatch(factor -> factor == 0);
  }

  /** Returns whether w ≥ 0 is left to a constraint, as it is beside another operator. */
  boolean needsSignConstraint() {
    return options.nonnegative() && options.own() != null;
  }

  /** Returns alpha times the penalty. */
  ProxFunction at(double alpha) {
    SeparableSum.Builder sum = SeparableSum.builder();
    if (options.factors().isEmpty() && (starts.length == 0 || alpha == 0)) {
      return ofEntries(alpha, variables());
    }
    for (int k = 0; k < order.length && starts.length == 0; k++) {
      sum.add(ofEntries(alpha * factors[k], outputs), outputs);
    }
    for (int group = 0; group + 1 < starts.length; group++) {
      double weight = alpha * factors[starts[group]];
      sum.add(weight == 0 ? ofEntries(0, size(group)) : ofGroup(weight, size(group)), size(group));
    }
    return sum.build();
  }

  /** Returns the penalty at alpha = 1 in a solver's terms, or null if it has no such form. */
  LinearModel.@Nullable Penalty blocks() {
    ProxFunction own = options.own();
    if (own != null) {
      return own instanceof ScalarFunction scalar && !options.nonnegative()
          ? new LinearModel.Penalty(new int[0], factors, new double[factors.length], false, scalar)
          : null;
    }
    int count = starts.length == 0 ? order.length : starts.length - 1;
    double[] l1 = new double[count];
    double[] ridge = new double[count];
    for (int block = 0; block < count; block++) {
      double factor = factors[starts.length == 0 ? block : starts[block]];
      l1[block] = factor * options.l1Ratio() * (starts.length == 0 ? 1 : Math.sqrt(size(block)));
      ridge[block] = factor * (1 - options.l1Ratio());
    }
    return new LinearModel.Penalty(
        Arrays.stream(starts).map(k -> k * outputs).toArray(),
        l1,
        ridge,
        options.nonnegative(),
        null);
  }

  /**
   * Returns the least weight of the l1 part that holds the penalised variables at 0 against a
   * gradient.
   */
  double strongest(double[] gradient) {
    double largest = 0;
    for (int j = 0; j < gradient.length && starts.length == 0; j++) {
      double factor = factors[j / outputs];
      largest = factor == 0 ? largest : Math.max(largest, Math.abs(gradient[j]) / factor);
    }
    for (int group = 0; group + 1 < starts.length; group++) {
      double norm =
          Vectors.norm(
              Arrays.copyOfRange(gradient, starts[group] * outputs, starts[group + 1] * outputs));
      double factor = factors[starts[group]];
      largest = factor == 0 ? largest : Math.max(largest, norm / Math.sqrt(size(group)) / factor);
    }
    return largest;
  }

  private ProxFunction ofEntries(double weight, int length) {
    ProxFunction own = options.own();
    double ratio = options.l1Ratio();
    if (own != null) {
      return weight == 0 ? Penalties.l1(0) : Rules.scale(own, weight);
    }
    if (options.nonnegative()) {
      return Rules.addQuadratic(
          Rules.addLinear(Constraints.nonnegative(), Vectors.filled(length, weight * ratio)),
          weight * (1 - ratio));
    }
    return ratio == 1 ? Penalties.l1(weight) : Penalties.elasticNet(weight, ratio);
  }

  private ProxFunction ofGroup(double weight, int size) {
    double sparse = weight * options.l1Ratio() * Math.sqrt(size);
    return Rules.addQuadratic(
        options.nonnegative() ? new NonnegativeNorm(sparse) : Penalties.l2(sparse),
        weight * (1 - options.l1Ratio()));
  }

  private int size(int group) {
    return (starts[group + 1] - starts[group]) * outputs;
  }

  private static int[] columnOfEachFeature(Columns columns) {
    List<InputColumn> inputs = columns.inputs();
    return inputs.isEmpty()
        ? Vectors.counting(columns.count())
        : IntStream.range(0, inputs.size())
            .flatMap(
                k -> IntStream.generate(() -> k).limit(Math.max(1, inputs.get(k).levels().size())))
            .toArray();
  }

  private static int[] groups(List<Integer> given, int[] columnOf) {
    if (given.isEmpty() || given.size() == columnOf.length) {
      return given.stream().mapToInt(Integer::intValue).toArray();
    }
    int count = columnOf[columnOf.length - 1] + 1;
    Require.that(
        given.size() == count,
        "groups are given for %s features, but the data has %s%s",
        given.size(),
        columnOf.length,
        count == columnOf.length ? "" : " from " + count + " columns");
    return Arrays.stream(columnOf).map(given::get).toArray();
  }
}
