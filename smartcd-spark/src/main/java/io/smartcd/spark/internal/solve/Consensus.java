package io.smartcd.spark.internal.solve;

import java.util.SplittableRandom;

/**
 * The driver's half of a round: the method of multipliers on the plane. With s the image of x and
 * s̄ its anchor, the next plane is the prox of κD r at v + κD(2s − s̄). For an SVM with no bias, κD
 * = 1 and no overshoot, this is CoCoA+; a smaller κD smooths r's conjugate and lengthens the local
 * steps.
 */
final class Consensus {
  // These are heuristics. κ moves by a power of the lag over half the rows' share of the gap, and
  // the power fades over the rounds so that κ settles.
  private static final double FIRST_KAPPA = 8;
  private static final double BALANCE = 2;
  private static final double PULL = 0.06;
  private static final double FADING_ROUNDS = 200;
  private static final double FASTEST = 0.35;
  // A cycle ends when the gap has fallen to this share, or it is this share of all the rounds.
  private static final double FALL = 0.2;
  private static final double LONGEST_CYCLE = 0.2;

  private final Geometry geometry;
  private final Penalty penalty;
  private final SplittableRandom random;
  private double[] anchor;
  private double[] centre;
  private double[] candidate;
  private double[] firstAnchor;
  private double[] firstCentre;
  private Stride stride = Stride.PLAIN;
  private double kappa = FIRST_KAPPA;
  // The change of log κ that waits for the end of the cycle.
  private double pending;
  private double firstGap;
  private long rounds;

  Consensus(Geometry geometry, Penalty penalty, long seed) {
    this.geometry = geometry;
    this.penalty = penalty;
    random = new SplittableRandom(seed);
    anchor = new double[geometry.width + 1];
    centre = anchor;
    candidate = anchor;
    firstAnchor = anchor;
    firstCentre = anchor;
  }

  Round next(int partitions) {
    return new Round(centre, candidate, kappa * partitions, stride, random.nextLong());
  }

  /** Takes the image of a round's x, and the two parts of its gap. */
  void update(double[] image, double rowsGap, double lag) {
    candidate = new double[centre.length];
    for (int j = 0; j < candidate.length; j++) {
      double step = kappa * geometry.steps[j];
      double moved = centre[j] + step * (2 * image[j] - anchor[j]);
      candidate[j] = j < geometry.width ? penalty.prox(j, moved, step) : moved;
    }
    centre = stride.next(centre, candidate, firstCentre);
    anchor = stride.next(anchor, image, firstAnchor);
    double pull = PULL / (1 + Math.pow((double) rounds++ / FADING_ROUNDS, 2));
    pending += clamp(FASTEST, pull * Math.log(BALANCE * Math.max(lag, 0) / Math.max(rowsGap, 0)));
    if (rounds < penalty.plainRounds()) {
      rescale();
    } else if (stride.age < 0
        || rowsGap + lag <= FALL * firstGap
        || stride.age > LONGEST_CYCLE * (double) rounds) {
      restart(image, rowsGap + lag);
    } else {
      stride = new Stride(stride.age + 1);
    }
  }

  private void restart(double[] image, double gap) {
    stride = new Stride(0);
    centre = candidate;
    anchor = image;
    firstCentre = centre;
    firstAnchor = anchor;
    firstGap = gap;
    rescale();
  }

  private void rescale() {
    kappa *= Math.exp(clamp(1, pending));
    pending = 0;
  }

  private static double clamp(double limit, double value) {
    return Double.isNaN(value) ? 0 : Math.max(-limit, Math.min(limit, value));
  }
}
