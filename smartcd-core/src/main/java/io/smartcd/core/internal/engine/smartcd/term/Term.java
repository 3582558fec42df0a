package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.core.internal.linalg.PanelResiduals;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.Curvatures;
import org.jspecify.annotations.Nullable;

/**
 * A term of f(x) + h_beta(Ax) as Algorithm 2 sees it, at points c u + z.
 *
 * <p>{@link #partial} and {@link #move} are the inner loop. The other methods run between epochs.
 */
public abstract class Term {
  /** Returns the term's derivative in x_j at c u + z. */
  public abstract double partial(int j, double c, double inverseBeta);

  /** Accounts for u_j += du and z_j += dz. */
  public void move(int j, double du, double dz) {}

  /** Returns the residuals, if they are of the kind that wants its steps a panel at a time. */
  public @Nullable PanelResiduals panels() {
    return null;
  }

  /** Returns whether this is a term of h. */
  public boolean isCoupled() {
    return false;
  }

  /**
   * Rebuilds its state for z = x and u = 0, with the dual centre at y and the duals of the losses.
   */
  public void start(double[] x, double[] y, double[] lossSlopes) {}

  /** Accounts for z += c u, then u = 0. */
  public void fold(double c) {}

  /** Computes the term's dual variables at c u + z, for the methods below. */
  public abstract void evaluate(double c, double inverseBeta);

  /** Adds the term's derivatives at the evaluated point to the gradient, for these variables. */
  public abstract void addGradient(int[] variables, int count, double[] gradient);

  /** Writes the evaluated dual variables to their places in the stacked vectors. */
  public void writeDuals(double[] y, double[] lossSlopes) {}

  /** Returns the squared length of a proximal step on the multipliers, in objective units. */
  public double multiplierError(double inverseBeta) {
    return 0;
  }

  /** Returns the same for the dual variables of smoothed rows. */
  public double smoothedRowError() {
    return 0;
  }

  /** Returns the squared, scaled distance from the centre to the evaluated multipliers. */
  public double multiplierMove() {
    return 0;
  }

  /** Moves the dual centre to the evaluated duals. It needs u = 0. */
  public void recentre() {}

  /** Adds the term's constants for every block. */
  public abstract void addCurvatures(BlockNorms norms, Curvatures curvatures);
}
