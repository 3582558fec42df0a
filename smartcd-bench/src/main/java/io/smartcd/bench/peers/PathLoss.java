package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Targets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A loss whose l1 path is raced, with its name here and in glmnet. */
enum PathLoss {
  LASSO("squared", "gaussian"),
  LOGISTIC("logistic", "binomial"),
  POISSON("poisson", "poisson"),
  MULTINOMIAL("multinomial", "multinomial");

  final String loss;
  final String family;

  PathLoss(String loss, String family) {
    this.loss = loss;
    this.family = family;
  }

  /** Returns the mean loss plus α‖w‖₁, on the original data. */
  double objective(Dataset data, double alpha, List<Plane> planes) {
    double[][] scores =
        planes.stream().map(plane -> plane.at(data.features())).toArray(double[][]::new);
    Targets targets = data.targets().orElseThrow();
    double[] y =
        this == LASSO || this == POISSON
            ? targets.numbers()
            : Arrays.stream(targets.classIndices()).asDoubleStream().toArray();
    return IntStream.range(0, y.length)
            .mapToDouble(i -> ofRow(y[i], scores, i))
            .average()
            .orElseThrow()
        + alpha * planes.stream().mapToDouble(Plane::l1Norm).sum();
  }

  private double ofRow(double y, double[][] scores, int row) {
    double eta = scores[0][row];
    return switch (this) {
      case LASSO -> (y - eta) * (y - eta) / 2;
      case LOGISTIC -> Math.max(0, (1 - 2 * y) * eta) + Math.log1p(Math.exp(-Math.abs(eta)));
      case POISSON -> (y > 0 ? y * (Math.log(y) - eta) : 0) - y + Math.exp(eta);
      case MULTINOMIAL ->
          Math.log(
              Arrays.stream(scores)
                  .mapToDouble(plane -> Math.exp(plane[row] - scores[(int) y][row]))
                  .sum());
    };
  }
}
