package io.smartcd.core.internal.linear;

import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;

/** Any other loss, a row at a time through its own methods. Its gap needs its conjugate. */
final class PluginLosses {
  private PluginLosses() {}

  static final class Scalar extends RowLosses {
    private final ScalarLoss[] losses;
    private final double[] values = new double[weights.length];

    Scalar(LinearModel.Rows rows) {
      super(rows, 1);
      losses = ((LossSum) rows.whole().get()).rows().toArray(new ScalarLoss[0]);
    }

    @Override
    public double evaluate(double[][] scores) {
      double size = 0;
      for (int i = 0; i < losses.length; i++) {
        double eta = scores[0][i];
        values[i] = losses[i].value(eta);
        slopes[0][i] = losses[i].derivative(eta);
        diagonal[0][i] = Math.max(0, losses[i].secondDerivative(eta));
        size += Math.abs(values[i]) + Math.abs(slopes[0][i] * eta);
      }
      cancelled = size;
      return Vectors.compensatedSum(values);
    }

    @Override
    public double gap(double[][] scores, double[][] duals, double t) {
      double sum = 0;
      for (int i = 0; i < losses.length; i++) {
        double dual = t * duals[0][i];
        sum +=
            dual == slopes[0][i]
                ? 0
                : Math.abs(values[i] + losses[i].conjugate(dual) - dual * scores[0][i]);
      }
      return sum;
    }
  }

  static final class Blocks extends RowLosses {
    private final BlockLossSum losses;
    private final double[] values = new double[weights.length];
    private final double[] block;
    private final double[] gradient;
    private final double[] d;
    private final double[] r;

    Blocks(LinearModel.Rows rows, int outputs) {
      super(rows, outputs);
      losses =
          ((BlockLossSum) rows.whole().get())
              .forLength(Math.multiplyExact(outputs, weights.length));
      block = new double[outputs];
      gradient = new double[outputs];
      d = new double[outputs];
      r = new double[outputs];
    }

    @Override
    public double evaluate(double[][] scores) {
      double size = 0;
      for (int i = 0; i < values.length; i++) {
        if (weights[i] > 0) {
          VectorLoss loss = losses.rows().get(i);
          load(scores, i, 1);
          values[i] = weights[i] * loss.value(block);
          loss.gradient(block, gradient);
          loss.hessian(block, d, r);
          for (int k = 0; k < block.length; k++) {
            slopes[k][i] = weights[i] * gradient[k];
            diagonal[k][i] = weights[i] * d[k];
            rankOne[k][i] = Math.sqrt(weights[i]) * r[k];
            size += Math.abs(slopes[k][i] * block[k]);
          }
          size += Math.abs(values[i]);
        }
      }
      cancelled = size;
      return Vectors.compensatedSum(values);
    }

    @Override
    public double gap(double[][] scores, double[][] duals, double t) {
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        if (weights[i] > 0) {
          load(duals, i, t / weights[i]);
          double gap = values[i] + weights[i] * losses.rows().get(i).conjugate(block);
          for (int k = 0; k < block.length; k++) {
            gap -= t * duals[k][i] * scores[k][i];
          }
          sum += Math.abs(gap);
        }
      }
      return sum;
    }

    private void load(double[][] byOutput, int row, double factor) {
      for (int k = 0; k < block.length; k++) {
        block[k] = factor * byOutput[k][row];
      }
    }
  }
}
