package io.smartcd.spark.internal.solve;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The driver's half of a round: the method of multipliers on the plane. With s the image of x and
 * s̄ its anchor, the next plane is the prox of κD r at v + κD(2s − s̄). For an SVM with no bias, κD
 * = 1 and no overshoot, this is CoCoA+; a smaller κD smooths r's conjugate and lengthens the local
 * steps.
 */
final class ConsensusAdmm {
  // These are heuristics. κ moves by a power of the lag over half the rows' share of the gap, and
  // the power fades over the rounds so that κ settles.
  private static final double FIRST_KAPPA = 8;
  private static final double BALANCE = 2;
  private static final double PULL = 0.06;
  private static final double FADING_ROUNDS = 200;
  private static final double FASTEST = 0.35;
  // The lag grows with the number of rows, and to balance it would make κ too large for partitions
  // to agree. So above the first κ it counts as at most this many times the plane's movement: a
  // factor that has doubled after this many rounds, and goes on growing as their square.
  private static final double MOVEMENTS = 2;
  private static final double DOUBLING_ROUNDS = 30;
  // The first of several polishes is this much stiffer than a round, and each next one this much.
  private static final double POLISH = 1000;
  private static final double NEXT_POLISH = 10;
  // A cycle ends when the gap has fallen to this share, or it is this share of all the rounds.
  private static final double FALL = 0.2;
  private static final double LONGEST_CYCLE = 0.2;

  private final DiagonalPreconditioner geometry;
  private final Penalty penalty;
  private final SplittableRandom random;
  private double[] anchor;
  private double[] centre;
  private double[] candidate;
  // The slope of r at the candidate.
  private final double[] slope;
  private double[] firstAnchor;
  private double[] firstCentre;
  private HalpernStep stride = HalpernStep.PLAIN;
  private double kappa = FIRST_KAPPA;
  // The change of log κ that waits for the end of the cycle.
  private double pending;
  private double firstGap;
  private double movement;
  private long rounds;

  ConsensusAdmm(DiagonalPreconditioner geometry, Penalty penalty, long seed) {
    this.geometry = geometry;
    this.penalty = penalty;
    random = new SplittableRandom(seed);
    anchor = new double[geometry.width + 1];
    centre = anchor;
    candidate = anchor;
    slope = anchor.clone();
    firstAnchor = anchor;
    firstCentre = anchor;
  }

  Round next(int partitions) {
    return new Round(centre, candidate, kappa * partitions, stride, random.nextLong());
  }

  /** Returns whether x may be polished, which it may not while it stands for the anchors. */
  boolean allowsPolish() {
    return !stride.restarts();
  }

  /**
   * Returns a round that moves the image of x to the candidate's slope, and so removes the lag. The
   * next subproblems depend on the centre and the anchors alone, so it does not disturb them.
   */
  Round polish(int partitions, double[] image, int earlier) {
    double stiffness = POLISH * Math.pow(NEXT_POLISH, earlier) * kappa;
    double[] plane = new double[image.length];
    Arrays.setAll(plane, j -> candidate[j] + stiffness * geometry.steps[j] * (image[j] - slope[j]));
    return new Round(
        plane, candidate, stiffness * partitions, HalpernStep.POLISH, random.nextLong());
  }

  /** Returns the square of the candidate's last move over κD, in the objective's units. */
  double movement() {
    return movement;
  }

  /** Takes the image of a round's x, and the two parts of its gap. */
  void update(double[] image, double rowsGap, double lag) {
    moveCandidate(image);
    centre = stride.next(centre, candidate, firstCentre);
    anchor = stride.next(anchor, image, firstAnchor);
    pending += balance(Math.max(rowsGap, 0), Math.max(lag, 0));
    rounds++;
    if (rounds < penalty.plainRounds()) {
      rescale();
    } else if (stride.age < 0
        || rowsGap + lag <= FALL * firstGap
        || stride.age > LONGEST_CYCLE * (double) rounds) {
      restart(image, rowsGap + lag);
    } else {
      stride = new HalpernStep(stride.age + 1);
    }
  }

  /** Lowers κ whatever the balance says, for a plane that has been thrown far off. */
  void calm() {
    pending -= 2 * FASTEST;
  }

  private void moveCandidate(double[] image) {
    double[] last = candidate;
    candidate = new double[centre.length];
    movement = 0;
    for (int j = 0; j < candidate.length; j++) {
      double step = kappa * geometry.steps[j];
      double moved = centre[j] + step * (2 * image[j] - anchor[j]);
      candidate[j] = j < geometry.width ? penalty.prox(j, moved, step) : moved;
      if (step > 0) {
        slope[j] = (moved - candidate[j]) / step;
        movement += Math.pow(candidate[j] - last[j], 2) / step;
      }
    }
  }

  /** Returns the change of log κ that this round asks for. */
  private double balance(double rowsGap, double lag) {
    double most = MOVEMENTS * (1 + Math.pow((double) rounds / DOUBLING_ROUNDS, 2)) * movement;
    double counted = kappa < FIRST_KAPPA ? lag : Math.min(lag, most);
    double pull = PULL / (1 + Math.pow((double) rounds / FADING_ROUNDS, 2));
    return clamp(FASTEST, pull * Math.log(BALANCE * counted / rowsGap));
  }

  private void restart(double[] image, double gap) {
    stride = new HalpernStep(0);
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
