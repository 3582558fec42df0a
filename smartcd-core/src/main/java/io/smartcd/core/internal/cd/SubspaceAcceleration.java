package io.smartcd.core.internal.cd;

/**
 * Accelerates the sweeps. After each it minimises the model over the plane of that sweep's move and
 * the whole move before it, on the members that are off their corners. Once those settle, this is
 * the conjugate gradient method with a sweep as its preconditioner.
 */
final class SubspaceAcceleration {
  // Two directions are taken as one if their angle's squared sine is below this.
  private static final double PARALLEL = 1e-5;
  // If less than this share of a direction is left, its image is rounding, which a step would
  // magnify.
  private static final double CANCELLED = 1e-12;
  private static final int MOST_HALVINGS = 30;

  private final QuadraticSubproblem model;
  private final Hessian hessian;
  private final Direction latest;
  private final Direction earlier;
  private final int[] free;
  private int count;
  // Along the two directions: the slopes, and the curvatures between them.
  private double slopeLatest;
  private double slopeEarlier;
  private double latestLatest;
  private double latestEarlier;
  private double earlierEarlier;
  private long cost;

  SubspaceAcceleration(QuadraticSubproblem model) {
    this.model = model;
    hessian = model.hessian;
    latest = new Direction(model.x.length, hessian.imageLength());
    earlier = new Direction(model.x.length, hessian.imageLength());
    free = new int[model.x.length];
  }

  /** Notes where a sweep starts. */
  void beforeSweep() {
    System.arraycopy(model.move.image, 0, latest.image, 0, latest.image.length);
    latest.sum = model.move.sum;
    latest.common = model.move.common;
  }

  /** Extrapolates after a sweep of these members, and returns the entries that it touched. */
  long afterSweep(int[] members, int size) {
    cost = latest.image.length;
    double[] image = model.move.image;
    for (int i = 0; i < image.length; i++) {
      latest.image[i] = image[i] - latest.image[i];
    }
    latest.sum = model.move.sum - latest.sum;
    latest.common = model.move.common - latest.common;
    count = 0;
    for (int next = 0; next < size; next++) {
      int k = members[next];
      latest.x[k] = model.changes[k];
      if (!model.shapes[k].isCorner(model.x[k])) {
        free[count++] = k;
      }
    }
    restrict(latest, members, size);
    restrict(earlier, members, size);
    measure();
    double determinant = latestLatest * earlierEarlier - latestEarlier * latestEarlier;
    boolean plane = determinant > PARALLEL * latestLatest * earlierEarlier;
    double alpha =
        plane
            ? (latestEarlier * slopeEarlier - earlierEarlier * slopeLatest) / determinant
            : -slopeLatest / latestLatest;
    double beta =
        plane ? (latestEarlier * slopeLatest - latestLatest * slopeEarlier) / determinant : 0;
    double gain = -(alpha * slopeLatest + beta * slopeEarlier);
    double length = gain > 0 && Double.isFinite(gain) ? bestLength(alpha, beta, gain) : 0;
    advance(length > 0 ? length * alpha : 0, length > 0 ? length * beta : 0);
    return cost;
  }

  /** Takes the members that are on corners out of a direction. */
  private void restrict(Direction direction, int[] members, int size) {
    double kept = 0;
    double removed = 0;
    for (int next = 0, nextFree = 0; next < size; next++) {
      int k = members[next];
      double energy = model.curvatures[k] * direction.x[k] * direction.x[k];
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
      model.add(k, amount, direction);
      cost += hessian.cost(k) / 2;
    }
  }

  private void measure() {
    double[] at = model.move.image;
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
    slopeLatest = hessian.weight() * atD + model.couplingSlope(latest);
    slopeEarlier = hessian.weight() * atE + model.couplingSlope(earlier);
    latestLatest = hessian.weight() * dd + model.coupling(latest, latest);
    latestEarlier = hessian.weight() * de + model.coupling(latest, earlier);
    earlierEarlier = hessian.weight() * ee + model.coupling(earlier, earlier);
    for (int next = 0; next < count; next++) {
      int k = free[next];
      double own = model.apart[k];
      double slope =
          model.gradient[k] + own * model.move.x[k] + model.shapes[k].slopeAt(model.x[k]);
      slopeLatest += slope * latest.x[k];
      slopeEarlier += slope * earlier.x[k];
      latestLatest += own * latest.x[k] * latest.x[k];
      latestEarlier += own * latest.x[k] * earlier.x[k];
      earlierEarlier += own * earlier.x[k] * earlier.x[k];
    }
  }

  /**
   * Halves the step while that promises more. A member that would pass a corner stops there, which
   * costs about B times half the square of what it falls short by.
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
        double target = model.x[k] + length * (alpha * latest.x[k] + beta * earlier.x[k]);
        double shortfall = target - model.shapes[k].alongPiece(model.x[k], target);
        if (shortfall != 0) {
          loss += shortfall * shortfall * model.stiffness(k) / 2;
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
    Direction move = model.move;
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
      double target = model.x[k] + step;
      model.x[k] = model.shapes[k].alongPiece(model.x[k], target);
      move.x[k] += step;
      earlier.x[k] = latest.x[k] + step;
      correct(k, model.x[k] - target, move);
    }
  }
}
