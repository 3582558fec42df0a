package io.smartcd.core.internal.linear;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.core.internal.linalg.DenseKernel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The built-in losses, a whole column at a time. For each but the squared one, the Fenchel-Young
 * gap is a Kullback-Leibler divergence between the means that the dual point and the slopes stand
 * for.
 */
final class FamilyLosses {
  private FamilyLosses() {}

  /**
   * Bounds q log(q / p) − q + p, for q = p + change. It is infinite if q is negative. The χ² term
   * change² / p is about twice as large, and needs no logarithm.
   */
  private static double divergence(double p, double change) {
    if (Math.abs(change) <= p) {
      return change == 0 ? 0 : change * change / p;
    }
    return change < 0 ? Double.POSITIVE_INFINITY : (p + change) * Math.log1p(change / p) - change;
  }

  /** Its dual point is always its slopes. */
  static final class Squared extends RowLosses {
    private final double[] errors = new double[weights.length];

    Squared(LinearModel.Rows rows) {
      super(rows, 1);
      diagonal[0] = weights;
      subtracted = weightedNorm();
    }

    @Override
    public double evaluate(double[][] scores) {
      double[] eta = scores[0];
      double[] u = slopes[0];
      for (int i = 0; i < u.length; i++) {
        errors[i] = eta[i] - targets[i];
        u[i] = weights[i] * errors[i];
      }
      return DenseKernel.BEST.dot(errors, u) / 2;
    }

    @Override
    public double gap(double[][] scores, double[][] duals, double t) {
      return (1 - t) * (1 - t) * DenseKernel.BEST.dot(errors, slopes[0]) / 2;
    }

    @Override
    public boolean isQuadratic() {
      return true;
    }
  }

  static final class Logistic extends RowLosses {
    private final double[] margins = new double[weights.length];
    private final double[] odds = new double[weights.length];

    Logistic(LinearModel.Rows rows) {
      super(rows, 1);
    }

    @Override
    public double evaluate(double[][] scores) {
      double[] u = slopes[0];
      double[] d = diagonal[0];
      addOffsets(scores[0], margins);
      for (int i = 0; i < u.length; i++) {
        margins[i] *= targets[i];
        odds[i] = -Math.abs(margins[i]);
      }
      DenseKernel.BEST.exp(odds);
      DenseKernel.BEST.log1p(odds, d);
      for (int i = 0; i < u.length; i++) {
        d[i] += (Math.abs(margins[i]) - margins[i]) / 2;
      }
      double value = DenseKernel.BEST.dot(weights, d);
      for (int i = 0; i < u.length; i++) {
        double likelier = 1 / (1 + odds[i]);
        // The other label's odds are e^−m for a margin m above 0, and else 1 against e^m.
        double wrong = Math.max(odds[i], Math.copySign(1, -margins[i]));
        u[i] = -weights[i] * targets[i] * wrong * likelier;
        d[i] = weights[i] * odds[i] * likelier * likelier;
      }
      return value;
    }

    @Override
    public double gap(double[][] scores, double[][] duals, double t) {
      double[] v = duals[0];
      double sum = 0;
      for (int i = 0; i < v.length; i++) {
        double change = t * v[i] - slopes[0][i];
        double curvature = diagonal[0][i];
        if (Math.abs(change) <= curvature) {
          // This is the two classes' χ² terms together.
          sum += change == 0 ? 0 : change * change / curvature;
        } else {
          double wrong = Math.abs(slopes[0][i]);
          sum +=
              divergence(wrong, -targets[i] * change)
                  + divergence(curvature * weights[i] / wrong, targets[i] * change);
        }
      }
      return sum;
    }
  }

  static final class Poisson extends RowLosses {
    // log y, or 0 for a count of 0.
    private final double[] logs;
    private final double[] terms = new double[weights.length];
    private final double size;

    Poisson(LinearModel.Rows rows) {
      super(rows, 1);
      subtracted = weightedNorm();
      logs = Arrays.stream(targets).map(y -> y > 0 ? Math.log(y) : 0).toArray();
      size =
          IntStream.range(0, logs.length)
              .mapToDouble(i -> weights[i] * targets[i] * (1 + Math.abs(logs[i])))
              .sum();
    }

    @Override
    public double evaluate(double[][] scores) {
      double[] u = slopes[0];
      double[] d = diagonal[0];
      addOffsets(scores[0], d);
      for (int i = 0; i < u.length; i++) {
        terms[i] = targets[i] * (logs[i] - d[i]);
      }
      DenseKernel.BEST.exp(d);
      for (int i = 0; i < u.length; i++) {
        terms[i] += d[i] - targets[i];
        u[i] = weights[i] * (d[i] - targets[i]);
        d[i] *= weights[i];
      }
      cancelled = 2 * size;
      return DenseKernel.BEST.dot(weights, terms);
    }

    @Override
    public double gap(double[][] scores, double[][] duals, double t) {
      double[] v = duals[0];
      double sum = 0;
      for (int i = 0; i < v.length; i++) {
        sum += divergence(diagonal[0][i], t * v[i] - slopes[0][i]);
      }
      return sum;
    }

    /** Returns the log of the mean count over the mean exposure. */
    @Override
    public double firstIntercept() {
      addOffsets(new double[terms.length], terms);
      DenseKernel.BEST.exp(terms);
      double intercept = Math.log(Vectors.dot(weights, targets) / Vectors.dot(weights, terms));
      return Double.isFinite(intercept) ? intercept : 0;
    }
  }

  static final class Multinomial extends RowLosses {
    private final double[] tops = new double[weights.length];
    private final double[] totals = new double[weights.length];
    private final double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();

    Multinomial(LinearModel.Rows rows, int outputs) {
      super(rows, outputs);
      cancelled = 1;
      subtracted = Vectors.norm(weights);
    }

    @Override
    public double evaluate(double[][] scores) {
      Arrays.fill(tops, Double.NEGATIVE_INFINITY);
      Arrays.fill(totals, 0);
      for (double[] eta : scores) {
        for (int i = 0; i < tops.length; i++) {
          tops[i] = Math.max(tops[i], eta[i]);
        }
      }
      for (int k = 0; k < scores.length; k++) {
        System.arraycopy(scores[k], 0, diagonal[k], 0, tops.length);
        Vectors.add(-1, tops, diagonal[k]);
        DenseKernel.BEST.exp(diagonal[k]);
        Vectors.add(1, diagonal[k], totals);
      }
      for (int k = 0; k < scores.length; k++) {
        normalise(diagonal[k], rankOne[k]);
        System.arraycopy(diagonal[k], 0, slopes[k], 0, tops.length);
      }
      for (int i = 0; i < tops.length; i++) {
        int label = (int) targets[i];
        tops[i] = tops[i] - scores[label][i] + Math.log(totals[i]);
        slopes[label][i] -= weights[i];
      }
      return DenseKernel.BEST.dot(weights, tops);
    }

    /** A row's duals sum to 0 up to rounding, as its slopes and the columns of its Hessian do. */
    @Override
    public double gap(double[][] scores, double[][] duals, double t) {
      double sum = 0;
      for (int k = 0; k < duals.length; k++) {
        double[] v = duals[k];
        for (int i = 0; i < v.length; i++) {
          sum += divergence(diagonal[k][i], t * v[i] - slopes[k][i]);
        }
      }
      return sum;
    }

    private void normalise(double[] exponentials, double[] rank) {
      for (int i = 0; i < rank.length; i++) {
        double probability = exponentials[i] / totals[i];
        rank[i] = roots[i] * probability;
        exponentials[i] = weights[i] * probability;
      }
    }
  }
}
