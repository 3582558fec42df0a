package io.smartcd.problems.internal.linear;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.function.Loss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.Penalties;
import java.util.stream.Stream;

/** A linear model on a grid with the penalty λ r ‖x‖₁ + λ (1 − r) TV(x), for any loss. */
public final class TvL1Form {
  // The path of pure total variation starts as if its l1 share were this.
  private static final double LEAST_RATIO = 0.1;
  // The l1 part alone would empty the model at the path's start, so the path reaches further.
  private static final double PATH_SPAN = 1e-3;

  private final double l1Ratio;
  private final boolean isotropic;
  private final Columns columns;
  private final Design design;
  private final PrimalForm form;
  private final Differences differences;

  /** The grid is that of the data's columns, or else a line. */
  public TvL1Form(
      Dataset data, boolean intercept, boolean standardize, double l1Ratio, boolean isotropic) {
    this.l1Ratio = l1Ratio;
    this.isotropic = isotropic;
    Grid grid = data.columns().grid().orElseGet(() -> Grid.of(data.columns().count()));
    columns = Columns.onGrid(grid);
    design = Design.byColumns(data.features(), intercept, standardize);
    form = new PrimalForm(design, intercept, null, 1);
    differences = new Differences(grid, form.matrix().columns());
  }

  public Columns columns() {
    return columns;
  }

  public PrimalForm primal() {
    return form;
  }

  public Problem problem(Loss loss, double lambda) {
    ProblemBuilder builder =
        form.builder(Penalties.l1(lambda * l1Ratio)).smooth(loss, form.matrix());
    double weight = lambda * (1 - l1Ratio);
    if (weight > 0) {
      builder.coupled(
          isotropic ? Penalties.groupL2(weight, differences.counts()) : Penalties.l1(weight),
          differences.matrix());
    }
    return builder.build();
  }

  /** Returns the ends of a path of λ, given each problem's slopes of the loss at x = 0. */
  public double[] range(Stream<double[]> slopes) {
    double strongest =
        slopes.mapToDouble(v -> Vectors.maxNorm(design.correlations(v))).max().orElse(0)
            / Math.max(LEAST_RATIO, l1Ratio);
    double top = strongest > 0 && Double.isFinite(strongest) ? strongest : 1;
    return new double[] {top, top * PATH_SPAN};
  }
}
