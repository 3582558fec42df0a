package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linalg.UpdatableCholesky;
import io.smartcd.core.internal.linear.BlockPenalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Minimises a quadratic model with an elastic net exactly, by the primal active-set method (Nocedal
 * and Wright, Numerical Optimization, section 16.5). It keeps the Cholesky factor of the nonzero
 * variables from one model to the next. A dependent variable enters with a tiny pivot, so its step
 * runs along the null direction until another variable leaves.
 */
final class PrimalActiveSet {
  // Below this share of the l1 weight, a violation is rounding, as that of a duplicated column is.
  private static final double LEAST_VIOLATION = 1e-10;
  // A free column is nearly dependent if this share of its curvature is left beside the earlier
  // ones.
  private static final double DEPENDENT = 1e-8;
  // A round admits this many variables, and a tenth of those that there are.
  private static final int LEAST_ENTERING = 10;

  private final ModelSet set;
  private final BlockPenalty penalty;
  private final UpdatableCholesky factor = new UpdatableCholesky();
  private final List<Integer> dependent = new ArrayList<>();
  // The position of each row of the factor; and by position, its sign there or 0. A free one has 1.
  private int[] members = {};
  private double[] signs = {};
  private int size;
  private int freeSize;
  private double[] x = {};
  private double[] centre = {};
  private double[] gradient = {};
  private double[] residual = {};
  private double[] step = {};
  private double[] scratch = {};
  private double multiplier;

  PrimalActiveSet(ModelSet set) {
    this.set = set;
    penalty = set.penalty;
  }

  /** Forgets the factor, as it must when the Hessian or the ridge weight changes. */
  void clear() {
    factor.truncate(0);
    Arrays.fill(signs, 0);
    dependent.clear();
    size = 0;
    freeSize = 0;
  }

  /** Follows a change of positions that kept every nonzero variable. */
  void renumber(int[] moved) {
    for (int row = size - 1; row >= 0; row--) {
      if (moved[members[row]] < 0) {
        remove(row);
      }
    }
    double[] old = signs.clone();
    Arrays.fill(signs, 0);
    for (int row = 0; row < size; row++) {
      signs[moved[members[row]]] = old[members[row]];
      members[row] = moved[members[row]];
    }
  }

  double multiplier() {
    return multiplier;
  }

  /** Returns the free variables that are held still, since they nearly depend on earlier ones. */
  List<Integer> dependent() {
    return dependent;
  }

  /**
   * Moves x to the minimiser of g·(x − centre) + ‖x − centre‖²_H / 2 + P(x), unless it is stopped.
   */
  void minimise(double[] at, double[] g, double[] start, BooleanSupplier stopped) {
    centre = at;
    gradient = g;
    x = start;
    followStart();
    computeMove();
    boolean moved = !Vectors.areAll(scratch, 0);
    for (int row = 0; row < size; row++) {
      residual[row] =
          slope(members[row]) + (moved ? partial(members[row]) : gradient[members[row]]);
    }
    for (int rounds = 10 * set.size() + 100; rounds > 0 && !stopped.getAsBoolean(); rounds--) {
      anchor();
      if (takeStep() && !admit()) {
        return;
      }
    }
  }

  /** Makes the factor's variables those that are free or not 0. */
  private void followStart() {
    int count = set.size();
    if (signs.length < count) {
      members = Arrays.copyOf(members, 2 * count);
      signs = Arrays.copyOf(signs, 2 * count);
      residual = new double[2 * count];
      step = new double[2 * count];
    }
    scratch = scratch.length == count ? scratch : new double[count];
    if (freeSize + dependent.size() < set.freeCount) {
      appendFree();
    }
    for (int row = size - 1; row >= freeSize; row--) {
      if (x[members[row]] == 0) {
        remove(row);
      }
    }
    for (int at = set.freeCount; at < count; at++) {
      if (x[at] != 0 && signs[at] == 0) {
        members[size++] = at;
      }
      signs[at] = Math.signum(x[at]);
    }
    extendFactor();
  }

  private void appendFree() {
    for (int at = 0; at < set.freeCount; at++) {
      members[size++] = at;
      extendFactor();
      if (factor.pivotShare(size - 1) > DEPENDENT) {
        signs[at] = 1;
      } else {
        factor.truncate(--size);
        dependent.add(set.variables[at]);
      }
    }
    freeSize = size;
  }

  private void extendFactor() {
    factor.append(
        size - factor.size(),
        (row, out) -> {
          double[] entries = set.hessian[members[row]];
          for (int other = 0; other <= row; other++) {
            out[other] = entries[members[other]];
          }
          out[row] += penalty.ridge(set.blocks[members[row]]);
        });
  }

  /**
   * Takes the Newton step on the face as far as the first kink, and returns whether it was whole.
   */
  private boolean takeStep() {
    for (int row = 0; row < size; row++) {
      step[row] = -residual[row];
    }
    factor.solve(step);
    int tied = penalty.equality.length == 0 ? 0 : meetEquality();
    double length = 1;
    for (int row = freeSize; row < size; row++) {
      if (blocks(row, tied)) {
        length = Math.min(length, -x[members[row]] / step[row]);
      }
    }
    boolean whole = true;
    for (int row = size - 1; row >= 0; row--) {
      int at = members[row];
      boolean leaves = row >= freeSize && blocks(row, tied) && -x[at] / step[row] <= length;
      x[at] = leaves ? 0 : x[at] + length * step[row];
      residual[row] = (1 - length) * residual[row] - length * multiplier * equality(at);
      if (leaves) {
        System.arraycopy(residual, row + 1, residual, row, size - row - 1);
        remove(row);
        whole = false;
      }
    }
    return whole;
  }

  /** The only variable in the equality cannot leave, since the multiplier rests on it. */
  private boolean blocks(int row, int tied) {
    return signs[members[row]] * step[row] < 0 && !(tied == 1 && equality(members[row]) != 0);
  }

  /**
   * Corrects the step by the Schur complement, and returns how many variables the equality holds.
   */
  private int meetEquality() {
    double[] direction = new double[size];
    Arrays.setAll(direction, row -> equality(members[row]));
    int[] tied = IntStream.range(0, size).filter(row -> direction[row] != 0).toArray();
    factor.solve(direction);
    double excess = excess();
    double curvature = 0;
    for (int row : tied) {
      excess += equality(members[row]) * step[row];
      curvature += equality(members[row]) * direction[row];
    }
    multiplier = tied.length == 0 ? 0 : excess / curvature;
    for (int row = 0; row < size; row++) {
      step[row] -= multiplier * direction[row];
    }
    if (tied.length == 1) {
      step[tied[0]] = -excess() / equality(members[tied[0]]);
    }
    return tied.length;
  }

  /** With no variable in the equality, admits the one that meets it most cheaply. */
  private void anchor() {
    if (penalty.equality.length == 0
        || IntStream.range(0, size).anyMatch(row -> equality(members[row]) != 0)) {
      return;
    }
    computeMove();
    double sign = excess() > 0 ? -1 : 1;
    IntStream.range(set.freeCount, set.size())
        .filter(at -> equality(at) != 0)
        .boxed()
        .min(
            Comparator.comparingDouble(
                at -> (sign * partial(at) + penalty.l1(set.blocks[at])) / equality(at)))
        .ifPresent(at -> enter(at, sign, partial(at)));
    extendFactor();
  }

  /** Admits the worst violators of the KKT conditions, and returns whether there were any. */
  private boolean admit() {
    computeMove();
    long[] ranked = new long[set.size() - size];
    int count = 0;
    for (int at = set.freeCount; at < set.size(); at++) {
      if (signs[at] == 0) {
        double pull = partial(at) + multiplier * equality(at);
        double weight = penalty.l1(set.blocks[at]);
        double violation = (penalty.nonnegative ? -pull : Math.abs(pull)) - weight;
        if (violation > LEAST_VIOLATION * weight) {
          float gain = (float) (violation / Math.sqrt(set.hessian[at][at]));
          ranked[count++] = (long) Float.floatToRawIntBits(gain) << Integer.SIZE | at;
        }
      }
    }
    Arrays.sort(ranked, 0, count);
    int taken = Math.min(count, LEAST_ENTERING + size / LEAST_ENTERING);
    for (int k = 1; k <= taken; k++) {
      int at = (int) ranked[count - k];
      double partial = partial(at);
      enter(at, -Math.signum(partial + multiplier * equality(at)), partial);
    }
    extendFactor();
    return count > 0;
  }

  private void enter(int at, double sign, double partial) {
    signs[at] = sign;
    residual[size] = partial + slope(at);
    members[size++] = at;
  }

  private void remove(int row) {
    signs[members[row]] = 0;
    System.arraycopy(members, row + 1, members, row, --size - row);
    factor.remove(row);
  }

  private void computeMove() {
    for (int at = 0; at < scratch.length; at++) {
      scratch[at] = x[at] - centre[at];
    }
  }

  /** Returns the model's derivative without the penalty, at the last move that was computed. */
  private double partial(int at) {
    return gradient[at] + DenseKernel.BEST.dot(set.hessian[at], scratch, scratch.length);
  }

  private double slope(int at) {
    return penalty.l1(set.blocks[at]) * signs[at] + penalty.ridge(set.blocks[at]) * x[at];
  }

  private double equality(int at) {
    return penalty.equality.length == 0 ? 0 : penalty.equality[set.variables[at]];
  }

  private double excess() {
    CompensatedSum sum = new CompensatedSum(-penalty.side);
    for (int at = 0; at < x.length; at++) {
      sum.addProduct(equality(at), x[at]);
    }
    return sum.value();
  }
}
