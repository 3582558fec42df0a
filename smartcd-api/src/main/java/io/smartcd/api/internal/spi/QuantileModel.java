package io.smartcd.api.internal.spi;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A quantile regression, min Σ s_i ρ_q(y_i − z_i·w − b) / n + α ‖w‖₁, where z_i is (x_i − shift) ×
 * scale. It lets a solver read the data in place, where the {@link Problem} of its dual is a copy.
 *
 * <p>A point's variables are the dual's, u_i in s_i [q − 1, q]. Its multipliers are (w, b), except
 * that with no penalty the problem's may be in an orthonormal basis, which is costly to find. So a
 * solver of the model keeps (w, b) as the point's loss slopes, which the problem does not use.
 *
 * @param weights positive, with a mean of 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record QuantileModel(
    Matrix features,
    double[] shift,
    double[] scale,
    boolean intercept,
    double[] targets,
    double[] weights,
    double quantile,
    double alpha) {

  /** Returns the length of (w, b). */
  public int coefficients() {
    return features.columns() + (intercept ? 1 : 0);
  }

  /** Returns the point of u and (w, b). */
  public Point point(double[] u, double[] coefficients) {
    double[] own = Arrays.copyOf(coefficients, coefficients());
    return Point.of(u, alpha > 0 ? own : new double[0], own);
  }

  /** Returns whether a point is one that {@link #point} made. */
  public boolean hasCoefficients(Point point) {
    return point.lossSlopes().length == coefficients();
  }

  /** Returns w and then b, which is 0 if there is no intercept, taking multipliers as they are. */
  public double[] coefficientsOf(Point point) {
    double[] own = hasCoefficients(point) ? point.lossSlopes() : point.y();
    return Arrays.copyOf(Arrays.copyOf(own, coefficients()), features.columns() + 1);
  }

  /** A solver with an engine for these models. */
  public interface Solver {
    /** Returns whether {@link #solve} should have this model. */
    boolean takes(QuantileModel model);

    /** Takes the solve of the same fit as a problem, for whatever its engine does not settle. */
    Result solve(QuantileModel model, SolveOptions options, Function<SolveOptions, Result> others);
  }
}
