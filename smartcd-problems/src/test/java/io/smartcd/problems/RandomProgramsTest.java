package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Small programmes of whole numbers, which ojAlgo's simplex decides reliably, against the same
 * programmes with their rows and columns shuffled and badly scaled. {@code -Dsweep=N} tries N.
 */
class RandomProgramsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @BeforeAll
  static void silenceTheReference() {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  @Test
  @Timeout(3600)
  void noStatusOrBoundIsFalse() {
    int count = Integer.getInteger("sweep", 300);
    Map<Status, Integer> statuses = new TreeMap<>();
    for (int seed = 0; seed < count; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      Instance instance = new Instance(random);
      Optimisation.Result reference = instance.reference();
      Fit<ProgramSolution> fit =
          Programming.solve(
              instance.disguised(random, seed % 3 * 2),
              SolveOptions.builder().maxEpochs(100_000).build());
      statuses.merge(fit.status(), 1, Integer::sum);
      assertThat(fit.status())
          .as("seed %s", seed)
          .isIn(Status.EPOCH_LIMIT, Status.NUMERICAL_ERROR, statusOf(reference.getState()));
      if (reference.getState().isOptimal()) {
        double optimum = reference.getValue();
        assertThat(fit.certificate().bound().orElse(-INFINITY))
            .as("seed %s", seed)
            .isLessThan(optimum + 1e-7 * (1 + Math.abs(optimum)));
        if (fit.status() == Status.OPTIMAL) {
          assertThat(fit.certificate().objective())
              .as("seed %s", seed)
              .isCloseTo(optimum, within(1e-3 * (1 + Math.abs(optimum))));
        }
      }
    }
    assertThat(statuses).containsKeys(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(
            statuses.getOrDefault(Status.EPOCH_LIMIT, 0)
                + statuses.getOrDefault(Status.NUMERICAL_ERROR, 0))
        .as("%s", statuses)
        .isLessThan(count / 50);
  }

  private static Status statusOf(Optimisation.State state) {
    return state.isOptimal()
        ? Status.OPTIMAL
        : state == Optimisation.State.UNBOUNDED ? Status.UNBOUNDED : Status.INFEASIBLE;
  }

  /** Its bounds lie around a point, or just miss it, which makes most instances degenerate. */
  private static final class Instance {
    private final int columns;
    private final double[] costs;
    private final double[][] rows;
    // The variables' bounds, then the rows'.
    private final double[] lower;
    private final double[] upper;

    Instance(Random random) {
      columns = 1 + random.nextInt(10);
      costs = random.ints(columns, -3, 4).asDoubleStream().toArray();
      rows = new double[1 + random.nextInt(10)][];
      for (int i = 0; i < rows.length; i++) {
        rows[i] =
            i > 0 && random.nextInt(6) == 0
                ? rows[random.nextInt(i)]
                : random
                    .ints(columns, -6, 7)
                    .map(v -> Math.abs(v) > 3 ? 0 : v)
                    .asDoubleStream()
                    .toArray();
      }
      double[] point = random.ints(columns, -2, 3).asDoubleStream().toArray();
      double[] values =
          DoubleStream.concat(Arrays.stream(point), Arrays.stream(Matrix.ofRows(rows).times(point)))
              .map(v -> random.nextInt(12) == 0 ? v + 3 : v)
              .toArray();
      lower =
          Arrays.stream(values)
              .map(v -> random.nextInt(3) == 0 ? -INFINITY : v - random.nextInt(2))
              .toArray();
      upper =
          Arrays.stream(values)
              .map(v -> random.nextInt(3) == 0 ? INFINITY : v + random.nextInt(2))
              .toArray();
    }

    /** Decides feasibility first, and boundedness by whether the optimum moves with a far box. */
    Optimisation.Result reference() {
      Optimisation.Result near = inBox(1e5);
      if (!near.getState().isFeasible()) {
        return near.withState(Optimisation.State.INFEASIBLE);
      }
      return inBox(2e5).getValue() < near.getValue() - 1
          ? near.withState(Optimisation.State.UNBOUNDED)
          : near;
    }

    private Optimisation.Result inBox(double box) {
      ExpressionsBasedModel model = new ExpressionsBasedModel();
      for (int j = 0; j < columns; j++) {
        model
            .addVariable()
            .lower(Math.max(-box, lower[j]))
            .upper(Math.min(box, upper[j]))
            .weight(costs[j]);
      }
      for (int i = 0; i < rows.length; i++) {
        Expression row =
            model
                .addExpression()
                .lower(Math.max(-99 * box, lower[columns + i]))
                .upper(Math.min(99 * box, upper[columns + i]));
        for (int j = 0; j < columns; j++) {
          row.set(model.getVariable(j), rows[i][j]);
        }
      }
      return model.minimise();
    }

    /** Scales by powers of 2, which are exact, over this many decades. */
    Program disguised(Random random, int decades) {
      int[] js = shuffled(columns, random);
      int[] is = shuffled(rows.length, random);
      double[] scales =
          random
              .doubles(lower.length)
              .map(u -> Math.scalb(1.0, (int) ((u - 0.5) * decades * 10 / 3)))
              .toArray();
      double[][] a =
          Arrays.stream(is)
              .mapToObj(
                  i ->
                      Arrays.stream(js)
                          .mapToDouble(j -> rows[i][j] * scales[columns + i] / scales[j])
                          .toArray())
              .toArray(double[][]::new);
      return Program.builder(Arrays.stream(js).mapToDouble(j -> costs[j] / scales[j]).toArray())
          .bounds(pick(lower, scales, js, 0), pick(upper, scales, js, 0))
          .rows(
              LinearConstraints.of(
                  Matrix.ofRows(a),
                  pick(lower, scales, is, columns),
                  pick(upper, scales, is, columns)))
          .build();
    }

    private static double[] pick(double[] values, double[] scales, int[] order, int offset) {
      return Arrays.stream(order)
          .mapToDouble(k -> values[offset + k] * scales[offset + k])
          .toArray();
    }

    private static int[] shuffled(int count, Random random) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
      Collections.shuffle(order, random);
      return order.stream().mapToInt(Integer::intValue).toArray();
    }
  }
}
