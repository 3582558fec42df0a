package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.spi.LinearModel;
import org.jspecify.annotations.Nullable;

/**
 * The centred and scaled columns Z of a linear model, with any column of ones last. For one thread.
 */
public abstract sealed class Features permits ColumnFeatures, RowFeatures {
  // A copy of a matrix this small costs no memory to speak of.
  private static final long SMALL = 1 << 20;
  private static final long VERY_TALL = 100;

  /** Returns a view of large tall dense rows, and of anything else a copy by columns. */
  public static Features of(LinearModel model) {
    StoredMatrix given = (StoredMatrix) model.features();
    // A very tall squared loss reads its rows just once, for their Gram matrix.
    boolean once =
        model.rows().kind() == LinearModel.Kind.SQUARED
            && given.rows() > VERY_TALL * given.columns();
    boolean tall =
        given.byRows() && given.rows() > given.columns() && (once || given.storedEntries() > SMALL);
    return tall && given.lines() instanceof DenseLines dense
        ? new RowFeatures(dense, model)
        : new ColumnFeatures(model.columns().get());
  }

  public abstract int rows();

  public abstract int count();

  /** Returns the entries that a column stores. */
  public abstract int entries(int column);

  /** Returns the entries that a product with these columns reads. */
  public abstract double cost(int[] chosen);

  /** Returns about the time of the Gram matrix of these columns, in entries read. */
  public abstract double gramCost(int[] chosen);

  /** Returns the Euclidean norm of each column. */
  public abstract double[] norms();

  /** Returns whether a column is exactly 0, which a norm that has underflowed cannot tell. */
  public abstract boolean isEmpty(int column);

  /** Returns the columns themselves, or null if they are not stored. */
  public abstract @Nullable Lines columns();

  /** Writes Σ amounts[k] × column chosen[k]. */
  public abstract void times(int[] chosen, double[] amounts, double[] out);

  /**
   * Writes column j · v to out[j], for the first {@code count} chosen columns and perhaps others.
   */
  public abstract void dots(int[] chosen, int count, double[] v, double[] out);

  /**
   * Returns Σ_i weights_i z_il z_ir for each l on the left and r on the right, in rows that may be
   * longer and more than needed.
   *
   * @param triangle whether the right ends with the left, and only r up to l is wanted there
   */
  public abstract double[][] gram(int[] left, int[] right, double[] weights, boolean triangle);
}
