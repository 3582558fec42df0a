package io.smartcd.core.internal.linear;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linalg.Features;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A loss through the scores η = Zx of the rows. Its Newton model has weights W that may date from
 * an earlier point. After a step Δ of that model, v = u + WΔ meets the model's KKT conditions, so
 * it is dual feasible and the gap is of second order in what the model got wrong.
 */
public final class RowFit implements DataFit {
  // Shrinking r by this keeps a singular diag(d) − r r' semidefinite in spite of rounding.
  private static final double DEFINITE = 1 - 1e-14;

  public final Features features;
  public final RowLosses losses;
  // The model's W, as diag(d) − r r'.
  public final double[][] diagonal;
  public final double[][] rankOne;
  private final int outputs;
  private final double[][] duals;
  private final double[] products;
  private double[][] scores;
  // The scores where the last step began.
  private double[][] origin;
  private double value;
  private double stepEnergy;

  public RowFit(Features features, RowLosses losses) {
    this.features = features;
    this.losses = losses;
    outputs = losses.slopes.length;
    int rows = features.rows();
    // The slopes of a quadratic loss are their own linearisation.
    duals = losses.isQuadratic() ? losses.slopes : new double[outputs][rows];
    diagonal = losses.isQuadratic() ? losses.diagonal : new double[outputs][rows];
    rankOne = new double[losses.rankOne.length][rows];
    scores = new double[outputs][rows];
    origin = new double[losses.isQuadratic() ? 0 : outputs][rows];
    products = new double[features.count()];
  }

  @Override
  public void moveTo(double[] x, int[] support) {
    computeScores(x, support);
    evaluate();
  }

  /** Moves to scores that another point is known to have, up to rounding. */
  public void extrapolate(double[][] earlier, double share) {
    for (int k = 0; k < outputs; k++) {
      double[] eta = scores[k];
      double[] before = earlier[k];
      for (int i = 0; i < eta.length; i++) {
        double now = eta[i];
        eta[i] = now + share * (now - before[i]);
        before[i] = now;
      }
    }
    evaluate();
  }

  /** Moves to the model's minimiser, and takes the model's slopes there as v. */
  public void stepTo(double[] x, int[] support) {
    double[][] spare = origin;
    origin = scores;
    scores = spare;
    computeScores(x, support);
    double[] common = new double[rankOne.length == 0 ? 0 : features.rows()];
    for (int k = 0; k < outputs; k++) {
      double[] move = duals[k];
      System.arraycopy(scores[k], 0, move, 0, move.length);
      Vectors.add(-1, origin[k], move);
      for (int i = 0; i < common.length; i++) {
        common[i] += rankOne[k][i] * move[i];
      }
    }
    stepEnergy = -DenseKernel.BEST.dot(common, common);
    for (int k = 0; k < outputs; k++) {
      stepEnergy += DenseKernel.BEST.squaredNorm(duals[k], diagonal[k]);
      linearise(duals[k], losses.slopes[k], diagonal[k]);
      for (int i = 0; i < common.length; i++) {
        duals[k][i] -= rankOne[k][i] * common[i];
      }
    }
    value = losses.evaluate(scores);
  }

  /** Goes back to a share of the last step. */
  public void shorten(double share) {
    for (int k = 0; k < outputs; k++) {
      for (int i = 0; i < scores[k].length; i++) {
        scores[k][i] = origin[k][i] + share * (scores[k][i] - origin[k][i]);
      }
    }
    evaluate();
  }

  /** Takes the loss's slopes as v. */
  public void useSlopes() {
    copy(losses.slopes, duals);
  }

  /** Takes the Hessian at this point as W. */
  public void refreshWeights() {
    copy(losses.diagonal, diagonal);
    for (int k = 0; k < rankOne.length; k++) {
      double[] own = losses.rankOne[k];
      Arrays.setAll(rankOne[k], i -> DEFINITE * own[i]);
    }
  }

  public double[][] scores() {
    return scores;
  }

  public double[][] duals() {
    return duals;
  }

  /** Returns Δ'WΔ of the last step. */
  public double stepEnergy() {
    return stepEnergy;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public void correlate(int[] variables, int count, double[] out) {
    if (outputs == 1) {
      features.dots(variables, count, duals[0], out);
      return;
    }
    // Most of a sparse matrix is read once for all the outputs.
    if (features.columns() instanceof SparseLines sparse && 4L * count > out.length) {
      correlateAll(sparse, out);
      return;
    }
    int[][] byOutput = byOutput(variables, 0, count);
    for (int k = 0; k < outputs; k++) {
      features.dots(featuresAt(variables, byOutput[k]), byOutput[k].length, duals[k], products);
      for (int at : byOutput[k]) {
        out[variables[at]] = products[variables[at] / outputs];
      }
    }
  }

  @Override
  public double gap(double t) {
    return losses.gap(scores, duals, t);
  }

  @Override
  public double norm(int variable) {
    return features.norms()[variable / outputs];
  }

  @Override
  public double dualSize() {
    return dualNorm() + losses.subtracted;
  }

  private double dualNorm() {
    double squares = 0;
    for (double[] v : duals) {
      squares += DenseKernel.BEST.dot(v, v);
    }
    return Math.sqrt(squares);
  }

  @Override
  public double rounding(double[] x, int[] support) {
    double terms = 0;
    double[] norms = features.norms();
    for (int j : support) {
      terms += Math.abs(x[j]) * norms[j / outputs];
    }
    return RelativeGap.ROUNDING * (2 * terms * dualNorm() + losses.cancelled())
        + RelativeGap.RESOLUTION * Math.abs(value);
  }

  @Override
  public double gradientRounding() {
    return 0;
  }

  @Override
  public void writeHessian(int[] variables, int first, double[][] rows) {
    int[][] old = byOutput(variables, 0, first);
    int[][] added = byOutput(variables, first, variables.length);
    for (int k = 0; k < outputs; k++) {
      for (int m = 0; m < outputs && added[k].length > 0; m++) {
        int[] right =
            m > k
                ? old[m]
                : IntStream.concat(Arrays.stream(old[m]), Arrays.stream(added[m])).toArray();
        double[][] block =
            features.gram(
                featuresAt(variables, added[k]),
                featuresAt(variables, right),
                weights(k, m),
                k == m);
        for (int l = 0; l < added[k].length; l++) {
          int row = added[k][l];
          for (int r = 0, end = k == m ? old[m].length + l + 1 : right.length; r < end; r++) {
            rows[Math.max(row, right[r])][Math.min(row, right[r])] = block[l][r];
          }
        }
      }
    }
  }

  /** Returns the feature of each variable. */
  public int[] featuresOf(int[] variables) {
    return outputs == 1 ? variables : Arrays.stream(variables).map(j -> j / outputs).toArray();
  }

  private double[] weights(int k, int m) {
    if (outputs == 1) {
      return diagonal[0];
    }
    double[] weights = k == m ? diagonal[k].clone() : new double[features.rows()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] -= rankOne[k][i] * rankOne[m][i];
    }
    return weights;
  }

  private void evaluate() {
    value = losses.evaluate(scores);
    useSlopes();
  }

  private void correlateAll(SparseLines columns, double[] out) {
    Lines byRow = new DenseLines(duals, features.rows()).transposed();
    double[] sums = new double[outputs];
    for (int j = 0; j < columns.count(); j++) {
      Arrays.fill(sums, 0);
      for (int k = 0, entries = columns.entries(j); k < entries; k++) {
        byRow.addTo(columns.index(j, k), columns.value(j, k), sums);
      }
      System.arraycopy(sums, 0, out, j * outputs, outputs);
    }
  }

  private void computeScores(double[] x, int[] support) {
    int[][] byOutput = byOutput(support, 0, support.length);
    for (int k = 0; k < outputs; k++) {
      double[] amounts = new double[byOutput[k].length];
      for (int at = 0; at < amounts.length; at++) {
        amounts[at] = x[support[byOutput[k][at]]];
      }
      features.times(featuresAt(support, byOutput[k]), amounts, scores[k]);
    }
  }

  /** Returns, for each output, the positions of its variables in a part of a list. */
  private int[][] byOutput(int[] variables, int from, int to) {
    int[] counts = new int[outputs];
    for (int at = from; at < to; at++) {
      counts[variables[at] % outputs]++;
    }
    int[][] positions = new int[outputs][];
    Arrays.setAll(positions, k -> new int[counts[k]]);
    for (int at = to - 1; at >= from; at--) {
      int k = variables[at] % outputs;
      positions[k][--counts[k]] = at;
    }
    return positions;
  }

  private int[] featuresAt(int[] variables, int[] positions) {
    int[] chosen = new int[positions.length];
    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = variables[positions[k]] / outputs;
    }
    return chosen;
  }

  private static void linearise(double[] move, double[] slopes, double[] curvatures) {
    for (int i = 0; i < move.length; i++) {
      move[i] = slopes[i] + curvatures[i] * move[i];
    }
  }

  private static void copy(double[][] from, double[][] to) {
    for (int k = 0; k < from.length; k++) {
      System.arraycopy(from[k], 0, to[k], 0, from[k].length);
    }
  }
}
