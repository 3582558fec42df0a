package io.smartcd.problems.internal.linear;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The best model with w = 0: the weighted slopes of its loss, and about its curvature. */
final class NullModel {
  private static final int MOST_DOUBLINGS = 1000;
  private static final int BISECTIONS = 56;
  private static final int MOST_BLOCK_STEPS = 2000;
  // A kink is rounded off over this share of the targets' spread.
  private static final double KINK_WIDTH = 1e-9;

  final double[] slopes;
  final double curvature;
  private final DataTerm term;
  private final double spread;

  NullModel(DataTerm term, boolean intercept) {
    this.term = term;
    double[] y = term.targets;
    double mean = DenseLines.dot(term.weights, y);
    double deviation =
        IntStream.range(0, y.length)
            .mapToDouble(i -> term.weights[i] * Math.abs(y[i] - mean))
            .sum();
    spread = deviation > 0 ? deviation : 1;
    if (term.loss.kind() == Kind.SQUARED) {
      slopes = IntStream.range(0, y.length).mapToDouble(i -> -term.weights[i] * y[i]).toArray();
      curvature = 1;
    } else if (term.loss.response() == RowLoss.Response.CLASS) {
      slopes = ofClasses(intercept);
      curvature = 1.0 / term.outputs;
    } else {
      double[] ends = intercept ? bracket() : new double[2];
      slopes = between(slopesAt(ends[0]), slopesAt(ends[1]));
      curvature = curvatureAt(ends[0]);
    }
  }

  /**
   * Returns two close intercepts at which the sum of the slopes has either sign, if there are such.
   */
  private double[] bracket() {
    double side = Vectors.sum(slopesAt(0)) > 0 ? -1 : 1;
    double near = 0;
    double far = side * Math.min(1, spread);
    for (int k = 0; k < MOST_DOUBLINGS && side * Vectors.sum(slopesAt(far)) < 0; k++) {
      near = far;
      far *= 2;
    }
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (near + far) / 2;
      if (side * Vectors.sum(slopesAt(middle)) < 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return new double[] {near, far};
  }

  /** Returns the mixture that sums to 0. */
  private static double[] between(double[] near, double[] far) {
    double share = Vectors.sum(near) / (Vectors.sum(near) - Vectors.sum(far));
    return share >= 0 && share <= 1
        ? IntStream.range(0, near.length)
            .mapToDouble(i -> near[i] + share * (far[i] - near[i]))
            .toArray()
        : near;
  }

  private double[] slopesAt(double intercept) {
    double[] values = new double[term.targets.length];
    double width = KINK_WIDTH * spread;
    for (int i = 0; i < values.length; i++) {
      double eta = intercept + (term.offsets.length == 0 ? 0 : term.offsets[i]);
      Object function = term.function(i);
      double slope =
          function instanceof ScalarLoss smooth
              ? smooth.derivative(eta)
              : ((ScalarFunction) function).conjugateProx(eta / width, 1 / width);
      values[i] = term.weights[i] == 0 ? 0 : term.weights[i] * slope;
    }
    return values;
  }

  /** A loss with kinks counts as curved by its slopes over the targets' spread. */
  private double curvatureAt(double intercept) {
    if (term.loss.kind() == Kind.LOGISTIC) {
      return 0.25;
    }
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      if (term.weights[i] > 0 && term.function(i) instanceof ScalarLoss smooth) {
        sum +=
            term.weights[i]
                * smooth.secondDerivative(
                    intercept + (term.offsets.length == 0 ? 0 : term.offsets[i]));
      }
    }
    return sum > 0 ? sum : Vectors.l1Norm(slopes) / spread;
  }

  /**
   * Rows of one class have one loss, so the intercepts come from a few sums, by gradient descent.
   */
  private double[] ofClasses(boolean intercept) {
    int count = term.outputs;
    double[] shares = new double[count];
    IntStream.range(0, term.targets.length)
        .forEach(i -> shares[(int) term.targets[i]] += term.weights[i]);
    List<VectorLoss> losses =
        IntStream.range(0, count)
            .mapToObj(k -> ((VectorLoss) term.loss.function(k)).forLength(count))
            .toList();
    double[] b = new double[count];
    boolean softmax = term.loss.kind() == Kind.MULTINOMIAL;
    if (intercept && softmax) {
      Arrays.setAll(b, k -> Math.log(Math.max(shares[k], Double.MIN_NORMAL)));
    }
    double[][] gradients = new double[count][count];
    double step = 1 / losses.stream().mapToDouble(VectorLoss::curvature).max().orElseThrow();
    for (int left = intercept && !softmax ? MOST_BLOCK_STEPS : 1; left > 0; left--) {
      IntStream.range(0, count).forEach(k -> losses.get(k).gradient(b, gradients[k]));
      IntStream.range(0, count).forEach(k -> Vectors.add(-step * shares[k], gradients[k], b));
    }
    double[] all = new double[Math.multiplyExact(term.targets.length, count)];
    Arrays.setAll(
        all, e -> term.weights[e / count] * gradients[(int) term.targets[e / count]][e % count]);
    return all;
  }
}
