package io.smartcd.testkit;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.Rules;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A {@link Mix} in other coordinates: x′ = σ (x + t), each row times its own ρ, and the objective
 * times a weight. The t are whole numbers and σ and ρ powers of two, so the change is exact.
 */
final class Frame {
  private static final int[] OFFSETS = {0, 0, 1000, 1_000_000, 1_000_000_000};
  private static final double[] WEIGHTS = {1, 1, 1e-9, 1e9};
  private static final int WIDEST_POWER = 30;

  final int offset;
  final double weight;
  private final Mix mix;
  private final Random random;
  // The units are all 1, all alike, or each its own.
  private final int spread;
  private final double common;
  private final double[] origin;
  private final double[] units;
  private final Problem problem;
  private final double constantError;

  Frame(Mix mix, Random random) {
    this.mix = mix;
    this.random = random;
    offset = OFFSETS[random.nextInt(OFFSETS.length)];
    weight = WEIGHTS[random.nextInt(WEIGHTS.length)];
    spread = random.nextInt(3);
    common = Math.scalb(1.0, random.nextBoolean() ? WIDEST_POWER : -WIDEST_POWER);
    origin = random.ints(mix.costs.length, -offset, offset + 1).asDoubleStream().toArray();
    units = Arrays.stream(origin).map(t -> unit()).toArray();
    ProblemBuilder builder = Problem.builder();
    for (int k = 0; k < mix.terms.size(); k++) {
      add(builder, k);
    }
    double[] costs =
        IntStream.range(0, units.length)
            .mapToDouble(j -> weight * mix.costs[j] / units[j])
            .toArray();
    BigDecimal constant =
        IntStream.range(0, units.length)
            .mapToObj(j -> new BigDecimal(costs[j]).multiply(new BigDecimal(-units[j] * origin[j])))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    constantError = new BigDecimal(constant.doubleValue()).subtract(constant).doubleValue();
    problem = builder.linear(costs).constant(constant.doubleValue()).build();
  }

  Problem problem() {
    return problem;
  }

  /** Returns a point in the mix's own coordinates. */
  double[] original(double[] x) {
    return IntStream.range(0, x.length).mapToDouble(j -> x[j] / units[j] - origin[j]).toArray();
  }

  /** Returns an objective in the mix's own units. */
  double original(double objective) {
    return (objective - constantError) / weight;
  }

  @Override
  public String toString() {
    return "offset "
        + offset
        + ", weight "
        + weight
        + ", units "
        + (spread == 0 ? "1" : spread == 1 ? common : "mixed");
  }

  private double unit() {
    return spread == 0
        ? 1
        : spread == 1 ? common : Math.scalb(1.0, random.nextInt(-WIDEST_POWER, WIDEST_POWER + 1));
  }

  private void add(ProblemBuilder builder, int k) {
    Term term = mix.terms.get(k);
    int size = term.shift().length;
    double shared = unit();
    boolean entrywise =
        term.function() instanceof ScalarFunction || term.function() instanceof ScalarLoss;
    double[] rowUnits =
        IntStream.range(0, size).mapToDouble(i -> entrywise ? unit() : shared).toArray();
    double[] far = Arrays.stream(term.matrix()).mapToDouble(row -> Term.dot(row, origin)).toArray();
    if (k < mix.pieces) {
      System.arraycopy(rowUnits, 0, units, k * size, size);
      builder.separable(moved(term, rowUnits, far), k * size, (k + 1) * size);
      return;
    }
    double[][] rows = new double[size][units.length];
    IntStream.range(0, size)
        .forEach(i -> Arrays.setAll(rows[i], j -> rowUnits[i] * term.matrix()[i][j] / units[j]));
    if (term.function() instanceof ProxFunction) {
      builder.coupled(moved(term, rowUnits, far), Matrix.ofRows(rows));
    } else {
      builder.smooth(
          Rescaled.of((Loss) term.function(), weight, rowUnits, far, term.shift()),
          Matrix.ofRows(rows));
    }
  }

  private ProxFunction moved(Term term, double[] rowUnits, double[] far) {
    ProxFunction function =
        Rescaled.of(Rules.scale((ProxFunction) term.function(), weight), rowUnits);
    for (double[] shift : List.of(term.shift(), far)) {
      if (Arrays.stream(shift).anyMatch(entry -> entry != 0)) {
        function =
            Rules.translate(
                function,
                IntStream.range(0, shift.length)
                    .mapToDouble(i -> rowUnits[i] * shift[i])
                    .toArray());
      }
    }
    return function;
  }
}
