package io.smartcd.core.internal.engine.proxnewton;

/**
 * Accelerates the sweeps. After each it minimises the model over the plane of that sweep's move and
 * the whole move before it, on the free variables. Once those settle, this is the conjugate
 * gradient method with a sweep as its preconditioner.
 */
final class SubspaceAcceleration {
  // Two directions are taken as one if their angle's squared sine is below this.
  private static final double PARALLEL = 1e-5;
  // If less than this share of a direction is left, its image is rounding, which a step would
  // magnify.
  private static final double CANCELLED = 1e-12;
  private static final int MOST_HALVINGS = 30;

  private final QuadraticSubproblem subproblem;
  private final Hessian hessian;
  private final Direction latest;
  private final Direction earlier;
  private final int[] free;
  private int count;
  // Along the two directions: the derivatives, and the curvatures between them.
  private double derivativeLatest;
  private double derivativeEarlier;
  private double latestLatest;
  private double latestEarlier;
  private double earlierEarlier;
  private long cost;

  SubspaceAcceleration(QuadraticSubproblem subproblem) {
    this.subproblem = subproblem;
    hessian = subproblem.hessian;
    latest = new Direction(subproblem.x.length, hessian.imageLength());
    earlier = new Direction(subproblem.x.length, hessian.imageLength());
    free = new int[subproblem.x.length];
  }

  /** Notes where a sweep starts. */
  void beforeSweep() {
    System.arraycopy(subproblem.move.image, 0, latest.image, 0, latest.image.length);
    latest.sum = subproblem.move.sum;
    latest.common = subproblem.move.common;
  }

  /** Extrapolates after a sweep of these variables, and returns the entries that it touched. */
  long afterSweep(int[] active, int size) {
    cost = latest.image.length;
    double[] image = subproblem.move.image;
    for (int i = 0; i < image.length; i++) {
      latest.image[i] = image[i] - latest.image[i];
    }
    latest.sum = subproblem.move.sum - latest.sum;
    latest.common = subproblem.move.common - latest.common;
    count = 0;
    for (int next = 0; next < size; next++) {
      int k = active[next];
      latest.x[k] = subproblem.changes[k];
      if (!subproblem.g[k].isCorner(subproblem.x[k])) {
        free[count++] = k;
      }
    }
    restrict(latest, active, size);
    restrict(earlier, active, size);
    measure();
    double determinant = latestLatest * earlierEarlier - latestEarlier * latestEarlier;
    boolean plane = determinant > PARALLEL * latestLatest * earlierEarlier;
    double alpha =
        plane
            ? (latestEarlier * derivativeEarlier - earlierEarlier * derivativeLatest) / determinant
            : -derivativeLatest / latestLatest;
    double beta =
        plane
            ? (latestEarlier * derivativeLatest - latestLatest * derivativeEarlier) / determinant
            : 0;
    double gain = -(alpha * derivativeLatest + beta * derivativeEarlier);
    double length = gain > 0 && Double.isFinite(gain) ? bestLength(alpha, beta, gain) : 0;
    advance(length > 0 ? length * alpha : 0, length > 0 ? length * beta : 0);
    return cost;
  }

  /** Takes the variables that are at a bound or a kink out of a direction. */
  private void restrict(Direction direction, int[] active, int size) {
    double kept = 0;
    double removed = 0;
    for (int next = 0, nextFree = 0; next < size; next++) {
      int k = active[next];
      double energy = subproblem.curvatures[k] * direction.x[k] * direction.x[k];
      if (nextFree < count && free[nextFree] == k) {
        nextFree++;
        kept += energy;
      } else {
        removed += energy;
        correct(k, -direction.x[k], direction);
      }
    }
    if (kept <= CANCELLED * removed) {
      direction.clear();
    }
  }

  private void correct(int k, double amount, Direction direction) {
    if (amount != 0) {
      subproblem.add(k, amount, direction);
      cost += hessian.cost(k) / 2;
    }
  }

  private void measure() {
    double[] at = subproblem.move.image;
    double[] d = hessian.paired(latest);
    double[] e = hessian.paired(earlier);
    double atD = 0;
    double atE = 0;
    double dd = 0;
    double de = 0;
    double ee = 0;
    for (int i = 0; i < at.length; i++) {
      atD += d[i] * at[i];
      atE += e[i] * at[i];
      dd += d[i] * latest.image[i];
      de += e[i] * latest.image[i];
      ee += e[i] * earlier.image[i];
    }
    derivativeLatest = hessian.weight() * atD + subproblem.couplingDerivative(latest);
    derivativeEarlier = hessian.weight() * atE + subproblem.couplingDerivative(earlier);
    latestLatest = hessian.weight() * dd + subproblem.coupling(latest, latest);
    latestEarlier = hessian.weight() * de + subproblem.coupling(latest, earlier);
    earlierEarlier = hessian.weight() * ee + subproblem.coupling(earlier, earlier);
    for (int next = 0; next < count; next++) {
      int k = free[next];
      double own = subproblem.apart[k];
      double partial =
          subproblem.gradient[k]
              + own * subproblem.move.x[k]
              + subproblem.g[k].slopeAt(subproblem.x[k]);
      derivativeLatest += partial * latest.x[k];
      derivativeEarlier += partial * earlier.x[k];
      latestLatest += own * latest.x[k] * latest.x[k];
      latestEarlier += own * latest.x[k] * earlier.x[k];
      earlierEarlier += own * earlier.x[k] * earlier.x[k];
    }
  }

  /**
   * Halves the step while that promises more. A variable that would pass a bound or a kink stops
   * there, which costs about B times half the square of what it falls short by.
   */
  private double bestLength(double alpha, double beta, double gain) {
    double best = 0;
    double length = 1;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      double ideal = gain * length * (1 - length / 2);
      if (ideal <= best) {
        break;
      }
      double loss = 0;
      for (int next = 0; next < count && loss < ideal - best; next++) {
        int k = free[next];
        double target = subproblem.x[k] + length * (alpha * latest.x[k] + beta * earlier.x[k]);
        double shortfall = target - subproblem.g[k].alongPiece(subproblem.x[k], target);
        if (shortfall != 0) {
          loss += shortfall * shortfall * subproblem.stepCurvature(k) / 2;
        }
      }
      if (ideal - loss > best) {
        best = ideal - loss;
      } else if (best > 0) {
        break;
      }
    }
    return best > 0 ? 2 * length : 0;
  }

  /** Takes the step, and makes the sweep's move plus that step the earlier direction. */
  private void advance(double alpha, double beta) {
    Direction move = subproblem.move;
    for (int i = 0; i < move.image.length; i++) {
      double step = alpha * latest.image[i] + beta * earlier.image[i];
      move.image[i] += step;
      earlier.image[i] = latest.image[i] + step;
    }
    double sum = alpha * latest.sum + beta * earlier.sum;
    double common = alpha * latest.common + beta * earlier.common;
    move.sum += sum;
    move.common += common;
    earlier.sum = latest.sum + sum;
    earlier.common = latest.common + common;
    for (int next = 0; next < count; next++) {
      int k = free[next];
      double step = alpha * latest.x[k] + beta * earlier.x[k];
      double target = subproblem.x[k] + step;
      subproblem.x[k] = subproblem.g[k].alongPiece(subproblem.x[k], target);
      move.x[k] += step;
      earlier.x[k] = latest.x[k] + step;
      correct(k, subproblem.x[k] - target, move);
    }
  }
}
