package io.smartcd.spark.internal.solve;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The driver's half of a round of relaxed consensus ADMM. The multiplier v is the model, κ the
 * penalty parameter and D the diagonal preconditioner. With s = Z'x, and s̄ the sum of the
 * partitions' splitting variables, the multiplier update is
 *
 * <pre>v⁺ = prox_{κD r}(v + κD(2s − s̄)).</pre>
 *
 * <p>For an SVM with no intercept, κD = 1 and no over-relaxation, this is CoCoA+; a smaller κD
 * smooths r's conjugate and lengthens the local steps.
 */
final class ConsensusAdmm {
  // These are heuristics. Residual balancing moves κ by a power of the coupling gap over half the
  // loss gap, and the power fades over the rounds so that κ settles.
  private static final double FIRST_KAPPA = 8;
  private static final double BALANCE = 2;
  private static final double PULL = 0.06;
  private static final double FADING_ROUNDS = 200;
  private static final double FASTEST = 0.35;
  // The coupling gap grows with the number of rows, and to balance it would make κ too large for
  // partitions to agree. So above the first κ it counts as at most this many times the movement of
  // v: a factor that has doubled after this many rounds, and goes on growing as their square.
  private static final double MOVEMENTS = 2;
  private static final double DOUBLING_ROUNDS = 30;
  // The first of several restorations multiplies κ by this, and each next one by this.
  private static final double RESTORATION = 1000;
  private static final double NEXT_RESTORATION = 10;
  // Halpern's iteration restarts when the gap has fallen to this share, or its cycle is this share
  // of all the rounds.
  private static final double FALL = 0.2;
  private static final double LONGEST_CYCLE = 0.2;

  private final DiagonalPreconditioner preconditioner;
  private final Penalty penalty;
  private final SplittableRandom random;
  private double[] split;
  private double[] centre;
  private double[] candidate;
  // A subgradient of r at the candidate.
  private final double[] subgradient;
  private double[] splitAnchor;
  private double[] centreAnchor;
  private HalpernStep halpern = HalpernStep.PLAIN;
  private double kappa = FIRST_KAPPA;
  // The change of log κ that waits for the end of the cycle.
  private double pending;
  private double firstGap;
  private double movement;
  private long rounds;

  ConsensusAdmm(DiagonalPreconditioner preconditioner, Penalty penalty, long seed) {
    this.preconditioner = preconditioner;
    this.penalty = penalty;
    random = new SplittableRandom(seed);
    split = new double[preconditioner.width + 1];
    centre = split;
    candidate = split;
    subgradient = split.clone();
    splitAnchor = split;
    centreAnchor = split;
  }

  Round next(int partitions) {
    return new Round(centre, candidate, kappa * partitions, halpern, random.nextLong());
  }

  /** Returns whether a restoration may move x, which it may not while x is Halpern's anchor. */
  boolean allowsRestoration() {
    return !halpern.restarts();
  }

  /**
   * Returns a round of feasibility restoration, whose large penalty parameter moves Z'x to the
   * subgradient and so closes the coupling gap. The next subproblems depend on the centre and the
   * splitting variables alone, so it does not disturb them.
   */
  Round restoration(int partitions, double[] zx, int earlier) {
    double raised = RESTORATION * Math.pow(NEXT_RESTORATION, earlier) * kappa;
    double[] multiplier = new double[zx.length];
    Arrays.setAll(
        multiplier,
        j -> candidate[j] + raised * preconditioner.steps[j] * (zx[j] - subgradient[j]));
    return new Round(
        multiplier, candidate, raised * partitions, HalpernStep.RESTORATION, random.nextLong());
  }

  /** Returns the square of the candidate's last move over κD, in the objective's units. */
  double movement() {
    return movement;
  }

  /** Takes a round's Z'x, and the two parts of its gap. */
  void update(double[] zx, double lossGap, double couplingGap) {
    moveCandidate(zx);
    centre = halpern.next(centre, candidate, centreAnchor);
    split = halpern.next(split, zx, splitAnchor);
    pending += balance(Math.max(lossGap, 0), Math.max(couplingGap, 0));
    rounds++;
    if (rounds < penalty.plainRounds()) {
      rescale();
    } else if (halpern.age < 0
        || lossGap + couplingGap <= FALL * firstGap
        || halpern.age > LONGEST_CYCLE * (double) rounds) {
      restart(zx, lossGap + couplingGap);
    } else {
      halpern = new HalpernStep(halpern.age + 1);
    }
  }

  /** Lowers κ whatever the balance says, for a multiplier that has diverged. */
  void lowerKappa() {
    pending -= 2 * FASTEST;
  }

  private void moveCandidate(double[] zx) {
    double[] last = candidate;
    candidate = new double[centre.length];
    movement = 0;
    for (int j = 0; j < candidate.length; j++) {
      double step = kappa * preconditioner.steps[j];
      double moved = centre[j] + step * (2 * zx[j] - split[j]);
      candidate[j] = j < preconditioner.width ? penalty.prox(j, moved, step) : moved;
      if (step > 0) {
        subgradient[j] = (moved - candidate[j]) / step;
        movement += Math.pow(candidate[j] - last[j], 2) / step;
      }
    }
  }

  /** Returns the change of log κ that this round asks for. */
  private double balance(double lossGap, double couplingGap) {
    double most = MOVEMENTS * (1 + Math.pow((double) rounds / DOUBLING_ROUNDS, 2)) * movement;
    double counted = kappa < FIRST_KAPPA ? couplingGap : Math.min(couplingGap, most);
    double pull = PULL / (1 + Math.pow((double) rounds / FADING_ROUNDS, 2));
    return clamp(FASTEST, pull * Math.log(BALANCE * counted / lossGap));
  }

  private void restart(double[] zx, double gap) {
    halpern = new HalpernStep(0);
    centre = candidate;
    split = zx;
    centreAnchor = centre;
    splitAnchor = split;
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
