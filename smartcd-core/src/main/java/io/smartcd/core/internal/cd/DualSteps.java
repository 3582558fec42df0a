package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.CoupledRows;
import java.util.Arrays;
import java.util.List;

/**
 * The diagonal steps Σ on the multipliers, with Σ_i⁻¹ = Σ_j |A_ij| ‖A_j‖₁ / d_j for a metric d of
 * the variables. By Gershgorin's bound, ‖Σ^½ A D^−½‖ ≤ 1.
 */
public final class DualSteps {
  private DualSteps() {}

  /** Returns the steps of each term's rows. */
  public static List<double[]> of(List<CoupledRows> coupled, double[] metric) {
    double[] sizes = new double[metric.length];
    for (CoupledRows rows : coupled) {
      Lines columns = rows.columns();
      for (int j = 0; j < sizes.length; j++) {
        for (int k = 0, end = columns.entries(j); k < end; k++) {
          sizes[j] += Math.abs(columns.value(j, k)) / metric[j];
        }
      }
    }
    return coupled.stream().map(rows -> steps(rows, sizes)).toList();
  }

  /** Groups that are projected together share the shortest of their steps. */
  private static double[] steps(CoupledRows rows, double[] sizes) {
    Lines columns = rows.columns();
    double[] sums = new double[rows.size()];
    for (int j = 0; j < sizes.length; j++) {
      for (int k = 0, end = columns.entries(j); k < end; k++) {
        sums[columns.index(j, k)] += Math.abs(columns.value(j, k)) * sizes[j];
      }
    }
    for (CompiledSum.Run run : rows.h().runs()) {
      Arrays.fill(
          sums, run.from(), run.to(), Arrays.stream(sums, run.from(), run.to()).max().orElse(0));
    }
    double largest = Vectors.maxNorm(sums);
    Arrays.setAll(sums, i -> 1 / (sums[i] > 0 ? sums[i] : largest > 0 ? largest : 1));
    return sums;
  }
}
