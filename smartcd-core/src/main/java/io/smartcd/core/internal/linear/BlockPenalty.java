package io.smartcd.core.internal.linear;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.core.internal.problem.OperatorChecks;
import org.jspecify.annotations.Nullable;

/**
 * A linear model's penalty and equality, over consecutive blocks of its variables. A variable with
 * no penalty, such as an intercept, is free and is a block of its own.
 */
public final class BlockPenalty {
  public final boolean nonnegative;
  public final @Nullable ScalarFunction own;
  // The row a of a·x = side, or none.
  public final double[] equality;
  public final double side;
  private final int[] starts;
  private final double[] l1;
  private final double[] ridge;
  private final int coefficients;
  private final int blocks;
  private double strength = 1;

  /** Takes whether the strength will be 0, which frees every variable. */
  public BlockPenalty(LinearModel model, boolean unpenalised) {
    LinearModel.Penalty given = model.penalty();
    int outputs = model.outputs();
    nonnegative = given.nonnegative();
    own = unpenalised ? null : given.own();
    coefficients = model.order().length * outputs;
    int variables = coefficients + (model.intercept() ? outputs : 0);
    starts = new int[variables + 1];
    l1 = new double[variables];
    ridge = new double[variables];
    int count = 0;
    for (int j = 0, group = 0; j < variables; j = starts[++count]) {
      boolean grouped = given.starts().length > 0 && j < coefficients;
      group += grouped && j == given.starts()[group + 1] ? 1 : 0;
      if (j < coefficients && !unpenalised) {
        l1[count] = given.l1()[grouped ? group : j / outputs];
        ridge[count] = given.ridge()[grouped ? group : j / outputs];
      }
      starts[count + 1] = grouped && !isFree(count) ? given.starts()[group + 1] : j + 1;
    }
    blocks = count;
    side = model.sum().orElse(0);
    equality = new double[model.sum().isPresent() ? variables : 0];
    for (int j = 0; j < Math.min(equality.length, coefficients); j++) {
      equality[j] = model.scale()[model.order()[j / outputs]];
    }
  }

  public void setStrength(double value) {
    strength = value;
  }

  public int blocks() {
    return blocks;
  }

  public int variables() {
    return starts[blocks];
  }

  public int start(int block) {
    return starts[block];
  }

  public int end(int block) {
    return starts[block + 1];
  }

  public boolean isIntercept(int variable) {
    return variable >= coefficients;
  }

  public boolean isFree(int block) {
    return l1[block] == 0 && ridge[block] == 0;
  }

  /** Returns the weight of a block's norm, or of the operator. */
  public double l1(int block) {
    return strength * l1[block];
  }

  public double ridge(int block) {
    return strength * ridge[block];
  }

  /** Returns whether each block is one variable under an elastic net. */
  public boolean isElasticNet() {
    return own == null && blocks == variables();
  }

  /** Returns a block's penalty at its entries, which start at an offset. */
  public double value(int block, double[] x, int from) {
    if (isFree(block)) {
      return 0;
    }
    if (own != null) {
      return l1(block) * own.value(x[from]);
    }
    double norm = norm(x, from, end(block) - start(block));
    return norm * (l1(block) + ridge(block) * norm / 2);
  }

  /** Returns the size of what pulls a block away from 0, given its gradient from an offset on. */
  public double pull(int block, double[] gradient, int from) {
    int size = end(block) - start(block);
    if (!nonnegative) {
      return norm(gradient, from, size);
    }
    double squares = 0;
    for (int k = from; k < from + size; k++) {
      squares += gradient[k] < 0 ? gradient[k] * gradient[k] : 0;
    }
    return Math.sqrt(squares);
  }

  /** Returns the minimiser of (u − x)² / (2 step) plus the penalty of a block of one variable. */
  public double prox(int block, double x, double step) {
    if (own != null) {
      return OperatorChecks.prox(own, x, step * l1(block));
    }
    double size = Math.max(0, (nonnegative ? x : Math.abs(x)) - step * l1(block));
    return size == 0 ? 0 : Math.copySign(size / (1 + step * ridge(block)), x);
  }

  private static double norm(double[] x, int from, int size) {
    if (size == 1) {
      return Math.abs(x[from]);
    }
    double squares = 0;
    for (int k = from; k < from + size; k++) {
      squares += x[k] * x[k];
    }
    return Math.sqrt(squares);
  }
}
