package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.ImplicitLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;

/**
 * The two vectors r_u and r_z that Algorithm 2 maintains for a matrix, with the loops over its
 * columns.
 */
public abstract sealed class Residuals
    permits DenseResiduals, ImplicitResiduals, PanelResiduals, SparseResiduals {
  /** Returns zero residuals. A move of x_j adds {@code weights_i} times entry (i, j) to row i. */
  public static Residuals of(Lines columns, double[] weights) {
    if (columns instanceof ImplicitLines implicit) {
      return new ImplicitResiduals(implicit, weights);
    }
    return columns instanceof DenseLines dense
        ? new DenseResiduals(dense, weights)
        : new SparseResiduals((SparseLines) columns, weights);
  }

  /** Returns row i of c r_u + r_z. */
  public abstract double at(int i, double c);

  /** Sets row i of r_z to the value, and of r_u to 0. */
  public abstract void set(int i, double value);

  /** Returns column j · (c r_u + r_z). */
  public abstract double dot(int j, double c);

  /** Returns column j · v. */
  public abstract double dot(int j, double[] v);

  /** Returns the squared norm of column j in these row weights. */
  public abstract double squaredNorm(int j, double[] rowWeights);

  /** Accounts for u_j += du and z_j += dz. */
  public abstract void move(int j, double du, double dz);

  /** Must follow any change to the array of weights. */
  public abstract void weightsChanged();
}
