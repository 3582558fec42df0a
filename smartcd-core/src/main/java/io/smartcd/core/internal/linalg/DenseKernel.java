package io.smartcd.core.internal.linalg;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loops over one dense column a. */
public interface DenseKernel {
  /** The vector kernel if the JVM has {@code jdk.incubator.vector}, else the scalar one. */
  DenseKernel BEST = load();

  /** The columns that {@link #multiply} computes at once. */
  int TILE = 4;

  /** The side of the square of products that {@link #addDots} keeps in registers. */
  int SQUARE = 3;

  /**
   * Multiplies a panel, stored by columns from {@code from} on, by a matrix of {@link #TILE}
   * columns that is stored by rows: out[t height + i] = Σ_k a[from + k stride + i] b[TILE k + t].
   */
  void multiply(double[] a, int from, int stride, int height, double[] b, int depth, double[] out);

  /** Returns a·v. */
  default double dot(double[] a, double[] v) {
    return dot(a, v, a.length);
  }

  /** Returns the dot product of the first entries of a and v. */
  double dot(double[] a, double[] v, int length);

  /** Returns (a − centre)·v. */
  double centredDot(double[] a, double[] centre, double[] v);

  /** Writes the dot product of the first entries of a with each of {@link #TILE} others. */
  void dots(double[] a, double[][] others, int length, double[] out);

  /**
   * Adds a[i + r]·b[j + c] to out[i + r][j + c], for r and c below {@link #SQUARE}. The length is a
   * multiple of 8.
   */
  void addDots(double[][] a, int i, double[][] b, int j, int length, double[][] out);

  /** Replaces each x by e^x, to within 2 ulp. Beyond ±708, x may count as ±708. */
  void exp(double[] x);

  /** Writes log(1 + x) for each x in [0, 1], to within 4 ulp. */
  void log1p(double[] x, double[] out);

  /** Writes the dot product of a with each of {@link #TILE} others. */
  default void dots(double[] a, double[][] others, double[] out) {
    dots(a, others, a.length, out);
  }

  /**
   * For {@link #TILE} columns k from the first on, writes the dot products with u and with z over
   * the entries [from, to) to out[2k] and out[2k + 1].
   */
  void dots(double[][] columns, int first, double[] u, double[] z, int from, int to, double[] out);

  /** Returns a·(c u + z). */
  double dot(double[] a, double c, double[] u, double[] z);

  /** Returns Σ weights_i a_i². */
  double squaredNorm(double[] a, double[] weights);

  /** Adds du weights_i a_i to each u_i, and dz weights_i a_i to each z_i. */
  void add(double[] a, double[] weights, double du, double[] u, double dz, double[] z);

  private static DenseKernel load() {
    Logger log = LoggerFactory.getLogger(DenseKernel.class);
    try {
      // The module cannot require an incubator without a warning for every user.
      Module vectors = Class.forName("jdk.incubator.vector.DoubleVector").getModule();
      DenseKernel.class.getModule().addReads(vectors);
      DenseKernel kernel =
          Class.forName(DenseKernel.class.getPackageName() + ".VectorKernel")
              .asSubclass(DenseKernel.class)
              .getDeclaredConstructor()
              .newInstance();
      log.debug("dense columns use the vector kernel");
      return kernel;
    } catch (ReflectiveOperationException | LinkageError e) {
      log.debug("dense columns use the scalar kernel: {}", e.toString());
      return new ScalarKernel();
    }
  }
}
