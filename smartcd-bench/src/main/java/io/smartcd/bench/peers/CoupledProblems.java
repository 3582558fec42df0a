package io.smartcd.bench.peers;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.bench.peers.ConicTerm.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded problems with a real h, at a small and a large size. */
final class CoupledProblems {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final SplittableRandom random = new SplittableRandom(2017);

  /** A problem by name, which is built when it is wanted. */
  record Instance(String name, Function<CoupledProblems, List<ConicTerm>> recipe)
      implements Job.Named {
    List<ConicTerm> terms() {
      return recipe.apply(new CoupledProblems());
    }
  }

  /** Returns the problems, whose unknowns grow about in proportion to a scale. */
  static List<Instance> of(double scale) {
    IntUnaryOperator linear = size -> (int) Math.max(8, size * scale);
    IntUnaryOperator root = size -> (int) Math.max(4, size * Math.sqrt(scale));
    return List.of(
        new Instance(
            "rebalancing", p -> p.rebalancing(linear.applyAsInt(1500), root.applyAsInt(20))),
        new Instance("risk-cap", p -> p.riskCap(linear.applyAsInt(1500), 8)),
        new Instance("shortfall", p -> p.shortfall(root.applyAsInt(2400), root.applyAsInt(60))),
        new Instance(
            "sparse-recovery", p -> p.recovery(root.applyAsInt(160), root.applyAsInt(900), true)),
        new Instance(
            "square-root-lasso",
            p -> p.recovery(root.applyAsInt(160), root.applyAsInt(900), false)),
        new Instance(
            "overlapping-groups", p -> p.overlapping(root.applyAsInt(160), root.applyAsInt(150))),
        new Instance("network-lasso", p -> p.network(root.applyAsInt(70))),
        new Instance("monotone", p -> p.monotone(linear.applyAsInt(12_000))),
        new Instance("transport", p -> p.transport(root.applyAsInt(100), 0)),
        new Instance("entropic-transport", p -> p.transport(root.applyAsInt(80), 0.02)),
        new Instance("minimax", p -> p.minimax(linear.applyAsInt(1500), 16)),
        new Instance("control", p -> p.control(linear.applyAsInt(300))));
  }

  private List<ConicTerm> rebalancing(int assets, int factors) {
    Matrix identity = Matrix.identity(assets);
    return List.of(
        ConicTerm.between(0, 40.0 / assets, identity),
        ConicTerm.of(Kind.LINEAR, -1, Matrix.ofRows(uniform(assets, 0, 0.1))),
        ConicTerm.of(Kind.SQUARED, 4, gaussian(factors, assets, 0.05)),
        ConicTerm.of(Kind.SQUARED, 4, Matrix.diagonal(uniform(assets, 0.1, 0.5))),
        ConicTerm.of(Kind.L1, 0.003, identity).about(Vectors.filled(assets, 1.0 / assets)),
        ConicTerm.equal(ones(assets), 1));
  }

  private List<ConicTerm> riskCap(int assets, int factors) {
    return List.of(
        ConicTerm.between(0, INFINITY, Matrix.identity(assets)),
        ConicTerm.of(Kind.LINEAR, -1, Matrix.ofRows(uniform(assets, 0, 0.1))),
        ConicTerm.of(
            Kind.BALL,
            0.1,
            Matrix.stack(
                gaussian(factors, assets, 0.05), Matrix.diagonal(uniform(assets, 0.1, 0.3)))),
        ConicTerm.equal(ones(assets), 1));
  }

  private List<ConicTerm> shortfall(int days, int assets) {
    int worst = Math.max(1, days / 10);
    return List.of(
        ConicTerm.between(0, INFINITY, Matrix.identity(assets)),
        ConicTerm.of(Kind.LARGEST, 1.0 / worst, gaussian(days, assets, 0.02)).sized(worst),
        ConicTerm.equal(ones(assets), 1));
  }

  private List<ConicTerm> recovery(int rows, int columns, boolean constrained) {
    Matrix design = gaussian(rows, columns, 1 / Math.sqrt(rows));
    double[] targets =
        noisy(
            design.times(
                IntStream.range(0, columns).mapToDouble(j -> j % 60 == 0 ? 2 : 0).toArray()),
            0.03);
    return List.of(
        ConicTerm.of(Kind.L1, constrained ? 1 : 2.5 / Math.sqrt(rows), Matrix.identity(columns)),
        ConicTerm.of(
                constrained ? Kind.BALL : Kind.L2, constrained ? 0.03 * Math.sqrt(rows) : 1, design)
            .about(targets));
  }

  /** Each group of eight shares two variables with the next. */
  private List<ConicTerm> overlapping(int rows, int groups) {
    int columns = 6 * groups + 2;
    Matrix design = gaussian(rows, columns, 1 / Math.sqrt(rows));
    SparseMatrixBuilder copies = Matrix.sparse(8 * groups, columns);
    IntStream.range(0, 8 * groups).forEach(i -> copies.add(i, i / 8 * 6 + i % 8, 1));
    double[] targets =
        noisy(
            design.times(IntStream.range(0, columns).mapToDouble(j -> j < 20 ? 1 : 0).toArray()),
            0.03);
    return List.of(
        free(columns),
        ConicTerm.of(Kind.SQUARED, 1, design).about(targets),
        ConicTerm.of(Kind.L2, 0.25, copies.build()).sized(8));
  }

  /** Each place of a square has three links to others at most two steps away. */
  private List<ConicTerm> network(int side) {
    int nodes = side * side;
    int[] from = IntStream.range(0, 3 * nodes).map(e -> e / 3).toArray();
    IntUnaryOperator near = place -> Math.max(0, Math.min(side - 1, place + random.nextInt(-2, 3)));
    int[] to =
        Arrays.stream(from)
            .map(node -> near.applyAsInt(node / side) * side + near.applyAsInt(node % side))
            .toArray();
    double[] levels =
        IntStream.range(0, nodes)
            .mapToDouble(node -> Math.hypot(node / (double) side, node % side) < 0.7 * side ? 1 : 0)
            .toArray();
    return List.of(
        ConicTerm.of(Kind.L1, 0.05, Matrix.identity(nodes)),
        ConicTerm.of(Kind.SQUARED, 1, Matrix.identity(nodes)).about(noisy(levels, 0.4)),
        ConicTerm.of(Kind.L1, 0.3, Matrix.differences(nodes, from, to)));
  }

  private List<ConicTerm> monotone(int length) {
    double[] rising =
        IntStream.range(0, length).mapToDouble(i -> 5 * Math.sqrt((double) i / length)).toArray();
    return List.of(
        free(length),
        ConicTerm.of(Kind.SQUARED, 1, Matrix.identity(length)).about(noisy(rising, 1)),
        ConicTerm.between(0, INFINITY, Matrix.differences(length, 1)));
  }

  private List<ConicTerm> transport(int places, double entropy) {
    double[] ends = uniform(4 * places, 0, 1);
    double[] costs = new double[places * places];
    Arrays.setAll(
        costs,
        k ->
            Math.hypot(
                ends[k / places] - ends[places + k % places],
                ends[2 * places + k / places] - ends[3 * places + k % places]));
    Matrix identity = Matrix.identity(places);
    Matrix cells = Matrix.identity(costs.length);
    return List.of(
        entropy > 0
            ? ConicTerm.of(Kind.ENTROPY, entropy, cells)
            : ConicTerm.between(0, INFINITY, cells),
        ConicTerm.of(Kind.LINEAR, 1, Matrix.ofRows(costs)),
        ConicTerm.equal(Matrix.kronecker(identity, ones(places)), shares(places)),
        ConicTerm.equal(Matrix.kronecker(ones(places), identity), shares(places)));
  }

  /** The best uniform approximation of a square root by cosines. */
  private List<ConicTerm> minimax(int points, int terms) {
    double[][] basis = new double[Math.max(points, 2 * terms)][terms];
    for (int i = 0; i < basis.length; i++) {
      double angle = Math.PI * i / basis.length;
      Arrays.setAll(basis[i], k -> Math.cos(k * angle));
    }
    double[] targets =
        IntStream.range(0, basis.length)
            .mapToDouble(i -> Math.sqrt((double) i / basis.length))
            .toArray();
    return List.of(free(terms), ConicTerm.of(Kind.LINF, 1, Matrix.ofRows(basis)).about(targets));
  }

  /**
   * A cart returns to rest under a bounded force. Each time has a position, a speed and a force.
   */
  private List<ConicTerm> control(int times) {
    SparseMatrixBuilder dynamics = Matrix.sparse(2 * times, 3 * times).add(0, 0, 1).add(1, 1, 1);
    for (int t = 1; t < times; t++) {
      dynamics.add(2 * t, 3 * t, 1).add(2 * t, 3 * t - 3, -1).add(2 * t, 3 * t - 2, -0.1);
      dynamics
          .add(2 * t + 1, 3 * t + 1, 1)
          .add(2 * t + 1, 3 * t - 2, -1)
          .add(2 * t + 1, 3 * t - 1, -0.1);
    }
    double[] limits =
        IntStream.range(0, 3 * times).mapToDouble(j -> j % 3 == 2 ? 0.2 : 20).toArray();
    Matrix identity = Matrix.identity(3 * times);
    return List.of(
        new ConicTerm(Kind.BOX, 1, 0, identity, Vectors.scaled(-1, limits), limits),
        ConicTerm.of(Kind.SQUARED, 1, identity),
        ConicTerm.equal(dynamics.build(), Arrays.copyOf(new double[] {10, 1}, 2 * times)));
  }

  private static ConicTerm free(int variables) {
    return ConicTerm.between(-INFINITY, INFINITY, Matrix.identity(variables));
  }

  private static Matrix ones(int columns) {
    return Matrix.ofRows(Vectors.filled(columns, 1));
  }

  private double[] shares(int count) {
    double[] sizes = uniform(count, 0.2, 1);
    return Vectors.scaled(1 / Vectors.sum(sizes), sizes);
  }

  private double[] uniform(int count, double least, double most) {
    return random.doubles(count, least, most).toArray();
  }

  private double[] noisy(double[] values, double deviation) {
    return Arrays.stream(values).map(value -> value + deviation * random.nextGaussian()).toArray();
  }

  private Matrix gaussian(int rows, int columns, double deviation) {
    return Matrix.ofRows(
        Stream.generate(() -> noisy(new double[columns], deviation))
            .limit(rows)
            .toArray(double[][]::new));
  }
}
