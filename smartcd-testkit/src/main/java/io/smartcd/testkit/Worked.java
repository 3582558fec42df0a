package io.smartcd.testkit;

import io.smartcd.api.Problem;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A tiny problem with its answer, and its objective written out apart from the problem. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Worked(
    String name, Problem problem, double[] solution, ToDoubleFunction<double[]> objective) {
  static List<Worked> all() {
    Matrix identity = Matrix.identity(2);
    Matrix sum = Matrix.ofRows(new double[] {1, 1});
    Loss fit = Basics.distanceTo(3, 0.5);
    ToDoubleFunction<double[]> misfit = x -> (Math.pow(x[0] - 3, 2) + Math.pow(x[1] - 0.5, 2)) / 2;
    return List.of(
        // Each entry is thresholded by 1.
        new Worked(
            "lasso",
            Problem.builder().smooth(fit, identity).separable(new Basics.Absolute()).build(),
            new double[] {2, 0},
            x -> misfit.applyAsDouble(x) + Math.abs(x[0]) + Math.abs(x[1])),
        // The two entries move 1 towards each other, and still differ.
        new Worked(
            "fused pair",
            Problem.builder()
                .smooth(fit, identity)
                .coupled(new Basics.Absolute(), Matrix.ofRows(new double[] {1, -1}))
                .build(),
            new double[] {2, 1.5},
            x -> misfit.applyAsDouble(x) + Math.abs(x[0] - x[1])),
        // Each entry falls by (3.5 − 1) / 2.
        new Worked(
            "projection onto a line",
            Problem.builder().smooth(fit, identity).coupled(new Basics.Between(1, 1), sum).build(),
            new double[] {1.75, -0.75},
            misfit),
        // The cheaper variable goes to its bound first.
        new Worked(
            "linear programme",
            Problem.builder()
                .linear(1, 2)
                .separable(new Basics.Between(0, 1))
                .coupled(new Basics.Between(1.5, 1.5), sum)
                .build(),
            new double[] {1, 0.5},
            x -> x[0] + 2 * x[1]),
        // The dual of an SVM on the points 3 and 1: with x_0 = x_1 = t it is 2t² − 2t.
        new Worked(
            "SVM dual",
            Problem.builder()
                .smooth(Basics.distanceTo(0), Matrix.ofRows(new double[] {3, -1}))
                .linear(-1, -1)
                .separable(new Basics.Between(0, 1))
                .coupled(new Basics.Between(0, 0), Matrix.ofRows(new double[] {1, -1}))
                .build(),
            new double[] {0.5, 0.5},
            x -> Math.pow(3 * x[0] - x[1], 2) / 2 - x[0] - x[1]));
  }

  double optimum() {
    return objective.applyAsDouble(solution);
  }
}
