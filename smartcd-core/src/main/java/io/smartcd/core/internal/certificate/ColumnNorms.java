package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.IdentityHashMap;
import java.util.stream.IntStream;

/** The norms of the columns of a problem's matrices, each computed when it is first needed. */
final class ColumnNorms {
  private final IdentityHashMap<Lines, double[]> known = new IdentityHashMap<>();

  /** Returns ‖w‖ Σ |x_j| ‖K_j‖, which bounds the products Σ |w_i K_ij x_j|. */
  double productSize(Lines columns, double[] w, double[] x) {
    double[] norms = known.computeIfAbsent(columns, unused -> new double[x.length]);
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        norms[j] = norms[j] > 0 ? norms[j] : norm(columns, j);
        sum += Math.abs(x[j]) * norms[j];
      }
    }
    return sum == 0 ? 0 : sum * Vectors.norm(w);
  }

  private static double norm(Lines columns, int j) {
    if (columns instanceof DenseLines dense) {
      return Vectors.norm(dense.line(j));
    }
    double square = columns.squaredNorm(j);
    return square >= Vectors.LEAST_SQUARE && Double.isFinite(square)
        ? Math.sqrt(square)
        : IntStream.range(0, columns.entries(j))
            .mapToDouble(k -> Math.abs(columns.value(j, k)))
            .sum();
  }
}
