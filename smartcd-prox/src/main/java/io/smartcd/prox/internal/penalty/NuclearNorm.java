package io.smartcd.prox.internal.penalty;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.jspecify.annotations.Nullable;

/**
 * The nuclear norm, g(X) = w Σ σ_i(X), of the matrix that holds x row by row. Its prox thresholds
 * the singular values, and its conjugate's prox caps them.
 */
public final class NuclearNorm implements Sublinear {
  static final Parameter<Integer> ROWS =
      Parameter.integer("rows", "rows of the matrix, whose entries come row by row")
          .must(n -> n >= 1, "at least 1");

  private final int rows;
  private final double weight;
  private final @Nullable Factors own;

  public NuclearNorm(int rows, double weight) {
    this(ROWS.check(rows), BuiltIn.WEIGHT.check(weight), null);
  }

  private NuclearNorm(int rows, double weight, @Nullable Factors own) {
    this.rows = rows;
    this.weight = weight;
    this.own = own;
  }

  @Override
  public double value(double[] x) {
    return weight * Vectors.sum(factors(x).values);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Factors factors = factors(x);
    for (int k = 0; k < factors.values.length; k++) {
      factors.values[k] = Math.max(0, factors.values[k] - step * weight);
    }
    factors.multiply(out);
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Factors factors = factors(y);
    for (int k = 0; k < factors.values.length; k++) {
      factors.values[k] = Math.min(weight, factors.values[k]);
    }
    factors.multiply(out);
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Numerics.within(Numerics.max(factors(slope).values), weight));
  }

  @Override
  public double slopeScale(double[] slope) {
    return Numerics.shrinkTo(Numerics.max(factors(slope).values), weight);
  }

  @Override
  public VectorFunction forLength(int length) {
    if (length % rows != 0) {
      throw new InvalidInputException(
          length + " entries do not fill a matrix of " + rows + " rows");
    }
    return new NuclearNorm(rows, weight, new Factors(rows, length / rows));
  }

  private Factors factors(double[] x) {
    Factors factors = own == null ? new Factors(rows, x.length / rows) : own;
    factors.decompose(x);
    return factors;
  }

  /** A reusable singular value decomposition. */
  private static final class Factors {
    private final SingularValueDecomposition_F64<DMatrixRMaj> svd;
    private final DMatrixRMaj matrix;
    private final DMatrixRMaj left;
    private final DMatrixRMaj right;
    private final double[] values;

    Factors(int rows, int columns) {
      svd = DecompositionFactory_DDRM.svd(rows, columns, true, true, true);
      values = new double[Math.min(rows, columns)];
      matrix = new DMatrixRMaj(rows, columns);
      left = new DMatrixRMaj(rows, values.length);
      right = new DMatrixRMaj(values.length, columns);
    }

    void decompose(double[] x) {
      System.arraycopy(x, 0, matrix.data, 0, x.length);
      if (Double.isFinite(Vectors.l1Norm(x)) && svd.decompose(matrix)) {
        System.arraycopy(svd.getSingularValues(), 0, values, 0, values.length);
      } else {
        Arrays.fill(values, Double.NaN);
      }
    }

    void multiply(double[] out) {
      if (Double.isNaN(values[0])) {
        Arrays.fill(out, Double.NaN);
        return;
      }
      CommonOps_DDRM.multRows(values, svd.getV(right, true));
      CommonOps_DDRM.mult(svd.getU(left, false), right, matrix);
      System.arraycopy(matrix.data, 0, out, 0, out.length);
    }
  }

  /** Provides {@code nuclear}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "nuclear",
          "weight times the sum of the singular values",
          a -> new NuclearNorm(a.get(ROWS), a.get(WEIGHT)),
          ROWS,
          WEIGHT);
    }
  }
}
