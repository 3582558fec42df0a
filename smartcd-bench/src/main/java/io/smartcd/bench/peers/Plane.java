package io.smartcd.bench.peers;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.LinearClassModel;
import io.smartcd.problems.RegressionModel;
import java.util.Arrays;
import java.util.List;

/** The linear function a·w + b. */
@SuppressWarnings("ArrayRecordComponent") // Planes are never compared.
record Plane(double[] w, double b) {
  static Plane of(RegressionModel model) {
    return new Plane(model.coefficients(), model.intercept());
  }

  /** Returns the plane of the larger of two classes, or else one for each class. */
  static List<Plane> of(LinearClassModel model) {
    return model.classes().size() == 2
        ? List.of(new Plane(model.coefficients(), model.intercept()))
        : model.classes().stream()
            .map(label -> new Plane(model.coefficients(label), model.intercept(label)))
            .toList();
  }

  Plane times(double factor) {
    return new Plane(Vectors.scaled(factor, w), factor * b);
  }

  double[] at(Matrix rows) {
    return Vectors.less(rows.times(w), -b);
  }

  double l1Norm() {
    return Arrays.stream(w).map(Math::abs).sum();
  }
}
