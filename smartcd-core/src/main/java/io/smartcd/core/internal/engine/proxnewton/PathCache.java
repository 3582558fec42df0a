package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.Passes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a solve learns about its matrix, which the next solve of a path can use. For one thread. */
public final class PathCache {
  private @Nullable Lines columns;
  private double[] norms = {};
  private double curvature = Double.NaN;
  private @Nullable GramCache gram;

  /** Returns the norm of each column. */
  @SuppressWarnings(
      "ReferenceEquality") // Equal matrices in different arrays are not worth finding.
  public double[] norms(Lines matrix, Passes passes) {
    if (matrix != columns) {
      columns = matrix;
      norms = passes.squaredNorms(matrix);
      gram = null;
    }
    return norms;
  }

  /** Returns the cache for that matrix and this common curvature, which is NaN if there is none. */
  GramCache gram(double commonCurvature) {
    if (gram == null) {
      gram = new GramCache(Objects.requireNonNull(columns));
    } else if (commonCurvature != curvature) {
      gram.clear();
    }
    curvature = commonCurvature;
    return gram;
  }
}
