package io.smartcd.core.internal.kernel;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loops over one dense column a. */
public interface DenseKernel {
  /** The vector kernel if the JVM has {@code jdk.incubator.vector}, else the scalar one. */
  DenseKernel BEST = load();

  /** Returns a·v. */
  double dot(double[] a, double[] v);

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
