package io.smartcd.prox.internal.loss;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The quadratic form, φ(r) = r'Qr / 2 for a symmetric, positive semidefinite Q. */
public final class QuadraticForm implements VectorLoss {
  static final Parameter<Matrix> Q =
      Parameter.matrix("q", "symmetric positive semidefinite matrix");
  private static final double ROUNDING = 1e-10;

  private final double[][] rows;
  private final double curvature;

  /** Copies Q and checks its eigenvalues. */
  public QuadraticForm(Matrix q) {
    int size = q.rows();
    if (size != q.columns() || size == 0) {
      throw new InvalidInputException("'q' must be square, not " + size + " x " + q.columns());
    }
    rows = new double[size][size];
    q.forEachNonzero(
        (i, j, value) -> {
          if (Math.abs(value - q.get(j, i)) > ROUNDING * Math.abs(value)) {
            throw new InvalidInputException("'q' is not symmetric at (" + i + ", " + j + ")");
          }
          rows[i][j] = value;
        });
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false, true);
    if (!eigen.decompose(new DMatrixRMaj(rows))) {
      throw new InvalidInputException("the eigenvalues of 'q' could not be found; rescale it");
    }
    double[] values =
        IntStream.range(0, size).mapToDouble(k -> eigen.getEigenvalue(k).real).sorted().toArray();
    curvature = Math.max(0, values[size - 1]);
    if (values[0] < -ROUNDING * curvature) {
      throw new InvalidInputException("'q' is not convex: it has the eigenvalue " + values[0]);
    }
  }

  @Override
  public double value(double[] r) {
    double sum = 0;
    for (int i = 0; i < r.length; i++) {
      sum += r[i] * Vectors.dot(rows[i], r);
    }
    return sum / 2;
  }

  @Override
  public void gradient(double[] r, double[] out) {
    for (int i = 0; i < r.length; i++) {
      out[i] = Vectors.dot(rows[i], r);
    }
  }

  @Override
  public double curvature() {
    return curvature;
  }

  @Override
  public VectorLoss forLength(int length) {
    BuiltIn.requireLength("q", rows.length, length);
    return this;
  }

  /** Provides {@code quadratic-form}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super("quadratic-form", "r'qr / 2", a -> new QuadraticForm(a.get(Q)), Q);
    }
  }
}
