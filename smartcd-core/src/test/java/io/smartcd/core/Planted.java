package io.smartcd.core;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A random problem built around its own answer: x* and y* come first, and the linear term is then
 * chosen to satisfy the optimality conditions. No solver has a part in the optimum.
 */
public final class Planted {
  /** The forms of f. */
  public enum Smooth {
    LINEAR,
    SQUARED,
    LOGISTIC,
    QUADRATIC,
    OWN_GRADIENT,
    VECTOR_LOSS
  }

  /** The forms of g. */
  public enum Separable {
    ZERO,
    L1,
    BOX,
    GROUPS,
    BOX_IN_BLOCKS
  }

  /** The forms of h. */
  public enum Coupled {
    NONE,
    EQUALITIES,
    ONE_EQUALITY,
    INEQUALITIES,
    L1,
    GROUPS,
    NORM
  }

  /** A choice of forms. */
  public record Shape(Smooth f, Separable g, Coupled h, boolean dense) {
    /** Returns every combination, alternately dense and sparse. */
    public static List<Shape> all() {
      List<Shape> shapes = new ArrayList<>();
      for (Smooth f : Smooth.values()) {
        for (Separable g : Separable.values()) {
          for (Coupled h : Coupled.values()) {
            shapes.add(new Shape(f, g, h, shapes.size() % 2 == 0));
          }
        }
      }
      return shapes;
    }
  }

  /** The length of x. */
  public static final int N = 12;

  /** The weight of every norm. */
  public static final double WEIGHT = 0.5;

  private static final int LOSS_ROWS = 9;
  private static final int GROUP = 3;

  private final Shape shape;
  private final Random random;
  private final double[][] m;
  private final double[][] a;
  private final double[] target;
  private final double[] solution;
  private final double[] multipliers;
  private final double[] image;
  private final double[] linear = new double[N];
  private final Problem problem;

  /** Builds a problem of this shape. */
  public Planted(Shape shape, long seed) {
    this.shape = shape;
    random = new Random(new SplittableRandom(seed).nextLong());
    m = matrix(LOSS_ROWS);
    target = gaussians(LOSS_ROWS);
    double[] v = gaussians(N);
    v[0] = 3;
    solution = prox(separable(), v);
    a = matrix(shape.h == Coupled.NONE ? 0 : shape.h == Coupled.ONE_EQUALITY ? 1 : 2 * GROUP);
    double[] w = gaussians(a.length);
    image = prox(coupled(), w);
    multipliers = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      multipliers[i] = w[i] - image[i];
      a[i][0] += (image[i] - dot(a[i], solution)) / solution[0];
    }
    for (int j = 0; j < N; j++) {
      linear[j] = solution[j] - v[j] - partial(i -> solution[i], j);
      for (int i = 0; i < a.length; i++) {
        linear[j] -= a[i][j] * multipliers[i];
      }
    }
    problem = build();
  }

  public Problem problem() {
    return problem;
  }

  public double[] solution() {
    return solution.clone();
  }

  public double[] multipliers() {
    return multipliers.clone();
  }

  public double optimum() {
    return withoutH(solution) + new CompiledSum(coupled()).value(image);
  }

  /** Returns f(x) + g(x). */
  public double withoutH(double[] x) {
    return dot(linear, x) + smoothValue(j -> x[j]) + new CompiledSum(separable()).value(x);
  }

  /** Returns Ax. */
  public double[] coupledImage(double[] x) {
    return Arrays.stream(a).mapToDouble(row -> dot(row, x)).toArray();
  }

  /** Returns B_j of a problem with a squared loss. */
  public double constant(int j, double beta) {
    return Arrays.stream(m).mapToDouble(row -> row[j] * row[j]).sum()
        + Arrays.stream(a).mapToDouble(row -> row[j] * row[j]).sum() / beta;
  }

  /** Returns a point of the domain of g that is far from the solution and from 0. */
  public double[] start() {
    double[] x = new Random(1).doubles(N, -2, 2).toArray();
    new CompiledSum(separable()).project(x);
    return x;
  }

  private Problem build() {
    ProblemBuilder builder = Problem.builder().linear(linear).separable(separable());
    switch (shape.f) {
      case SQUARED -> builder.smooth(Losses.squared(target), stored(m));
      case LOGISTIC ->
          builder.smooth(
              Losses.logistic(Arrays.stream(target).map(Math::signum).toArray()), stored(m));
      case QUADRATIC -> builder.quadratic(stored(gram()));
      case OWN_GRADIENT -> builder.smooth(new OwnGradient());
      case VECTOR_LOSS -> builder.smooth(new SmoothNorm(), stored(m));
      case LINEAR -> builder.variables(N);
    }
    if (a.length > 0) {
      builder.coupled(coupled(), stored(a));
    }
    if (shape.g == Separable.BOX_IN_BLOCKS) {
      builder.blocks(1, 4, 2, 5).metric(random.doubles(N, 0.5, 2).toArray());
    }
    if (shape.g == Separable.GROUPS) {
      builder.metric(IntStream.range(0, N).mapToDouble(j -> 1 + j / GROUP).toArray());
    }
    return builder.build();
  }

  private SeparableSum separable() {
    return switch (shape.g) {
      case ZERO -> SeparableSum.of(Penalties.l1(0), N);
      case L1 -> SeparableSum.of(Penalties.l1(WEIGHT), N);
      case BOX, BOX_IN_BLOCKS -> SeparableSum.of(Constraints.box(-0.5, 1), N);
      case GROUPS -> groups(N, 3 * WEIGHT);
    };
  }

  private SeparableSum coupled() {
    return switch (shape.h) {
      case NONE, EQUALITIES, ONE_EQUALITY -> SeparableSum.of(Constraints.equalTo(1), a.length);
      case INEQUALITIES ->
          SeparableSum.of(Constraints.box(Double.NEGATIVE_INFINITY, 0.25), a.length);
      case L1 -> SeparableSum.of(Penalties.l1(WEIGHT), a.length);
      case GROUPS -> groups(a.length, 3 * WEIGHT);
      case NORM -> SeparableSum.of(Penalties.l2(WEIGHT), a.length);
    };
  }

  private double smoothValue(IntToDoubleFunction x) {
    double[] r = residuals(x);
    if (shape.f == Smooth.VECTOR_LOSS) {
      return Math.sqrt(1 + dot(r, r));
    }
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      sum +=
          switch (shape.f) {
            case SQUARED, OWN_GRADIENT -> Math.pow(r[i] - target[i], 2) / 2;
            case LOGISTIC -> Math.log(1 + Math.exp(-Math.signum(target[i]) * r[i]));
            case QUADRATIC -> r[i] * r[i] / 2;
            default -> 0;
          };
    }
    return sum;
  }

  private double partial(IntToDoubleFunction x, int j) {
    double[] r = residuals(x);
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      double label = Math.signum(target[i]);
      sum +=
          m[i][j]
              * switch (shape.f) {
                case SQUARED, OWN_GRADIENT -> r[i] - target[i];
                case LOGISTIC -> -label / (1 + Math.exp(label * r[i]));
                case QUADRATIC -> r[i];
                case VECTOR_LOSS -> r[i] / Math.sqrt(1 + dot(r, r));
                case LINEAR -> 0;
              };
    }
    return sum;
  }

  private double[] residuals(IntToDoubleFunction x) {
    double[] r = new double[m.length];
    for (int j = 0; j < N; j++) {
      for (int i = 0; i < r.length; i++) {
        r[i] += m[i][j] * x.applyAsDouble(j);
      }
    }
    return r;
  }

  private double[][] gram() {
    double[][] q = new double[N][N];
    for (double[] row : m) {
      for (int k = 0; k < N * N; k++) {
        q[k / N][k % N] += row[k / N] * row[k % N];
      }
    }
    return q;
  }

  /** Returns a matrix about half full, with no empty column. */
  private double[][] matrix(int rows) {
    double[][] matrix = new double[rows][N];
    for (int k = 0; k < rows * N; k++) {
      boolean filled = random.nextBoolean() || k % N % rows == k / N;
      matrix[k / N][k % N] = filled ? random.nextGaussian() : 0;
    }
    return matrix;
  }

  private Matrix stored(double[][] rows) {
    SparseMatrixBuilder sparse = Matrix.sparse(rows.length, N);
    Matrix.ofRows(rows).forEachNonzero(sparse::add);
    return shape.dense ? Matrix.ofRows(rows) : sparse.build();
  }

  private double[] gaussians(int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  private static SeparableSum groups(int length, double weight) {
    SeparableSum.Builder sum = SeparableSum.builder();
    for (int from = 0; from < length; from += GROUP) {
      sum.add(Penalties.l2(weight), GROUP);
    }
    return sum.build();
  }

  private static double[] prox(SeparableSum sum, double[] v) {
    CompiledSum pieces = new CompiledSum(sum);
    double[] x = new double[v.length];
    Arrays.setAll(x, i -> pieces.scalars()[i].prox(v[i], 1));
    for (Group group : pieces.groups()) {
      group.function().prox(group.load(v), 1, group.out());
      group.store(x);
    }
    return x;
  }

  private static double dot(double[] u, double[] v) {
    return Vectors.dot(u, v);
  }

  private final class OwnGradient implements SmoothFunction {
    @Override
    public double value(IntToDoubleFunction x) {
      return smoothValue(x);
    }

    @Override
    public double partial(IntToDoubleFunction x, int j) {
      return Planted.this.partial(x, j);
    }

    @Override
    public double curvature(int j) {
      return constant(j, Double.POSITIVE_INFINITY);
    }
  }

  /** φ(r) = √(1 + ‖r‖²). */
  private static final class SmoothNorm implements VectorLoss {
    @Override
    public double value(double[] r) {
      return Math.sqrt(1 + dot(r, r));
    }

    @Override
    public void gradient(double[] r, double[] out) {
      Arrays.setAll(out, i -> r[i] / value(r));
    }

    @Override
    public double curvature() {
      return 1;
    }
  }
}
