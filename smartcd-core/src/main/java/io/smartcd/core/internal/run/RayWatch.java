package io.smartcd.core.internal.run;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Status;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a ray in the change between certified points while they do not improve, or on request
 * by a {@link RaySearch}.
 */
final class RayWatch {
  /** A verified status, with its ray and, if unbounded, a feasible point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Verdict(Status status, Point point, double[] ray) {}

  private static final double PROGRESS = 0.5;
  // After this many certificates without progress, it looks ever less often.
  private static final int EAGER = 16;

  private final boolean general;
  private final double tolerance;
  private final Supplier<RaySearch> search;
  private @Nullable Point previous;
  private double bestError = Double.POSITIVE_INFINITY;
  private double @Nullable [] descent;
  private boolean nearlyFeasible;
  private boolean bounded;
  private boolean solvable;
  private int stalls;
  private int nextLook;
  private int nextSearch;

  /** Takes a way to solve an auxiliary problem within what is left of the limits. */
  RayWatch(CompiledProblem problem, double tolerance, Consumer<Problem> auxiliary) {
    this.tolerance = tolerance;
    general = problem.source().certifier().isEmpty();
    search = new Lazy<>(() -> new RaySearch(problem, tolerance, auxiliary));
  }

  /** Notes a direction of endless descent that was found by other means. */
  void descendsAlong(double[] direction) {
    descent = direction;
  }

  /** Returns the verdict that these multipliers prove, if they do. */
  @Nullable Verdict verifyConflict(double[] candidate, Point near) {
    double[] ray = search.get().rays().infeasibility(candidate, near.x());
    return ray == null ? null : new Verdict(Status.INFEASIBLE, near, ray);
  }

  @Nullable Verdict observe(Point point, Certificate certificate) {
    Point earlier = previous;
    previous = point;
    nearlyFeasible |= certificate.primalResidual() <= tolerance;
    bounded |= certificate.bound().isPresent();
    solvable |= general ? bounded && certificate.infeasibility() == 0 : nearlyFeasible;
    boolean stalled =
        !(certificate.error() < PROGRESS * bestError) && certificate.error() > tolerance;
    bestError = Math.min(bestError, certificate.error());
    if (earlier != null && stalled && ++stalls >= nextLook) {
      nextLook = stalls + stalls / EAGER;
      double[] ray =
          nearlyFeasible
              ? null
              : search.get().rays().infeasibility(difference(point.y(), earlier.y()), point.x());
      if (ray != null) {
        return new Verdict(Status.INFEASIBLE, point, ray);
      }
      if (descent == null && !bounded && general) {
        descent = search.get().rays().descent(difference(point.x(), earlier.x()), point.y());
      }
    }
    if (descent == null || stalls < nextSearch) {
      return null;
    }
    nextSearch = 2 * stalls + 1;
    return search(point, false);
  }

  /**
   * Solves for a conflict and, if asked, for a descent. That proves unboundedness only beside a
   * feasible point.
   */
  @Nullable Verdict search(Point best, boolean forDescent) {
    if (solvable && descent == null) {
      return null;
    }
    double[] conflict = search.get().conflict(best.x());
    if (conflict != null) {
      return new Verdict(Status.INFEASIBLE, best, conflict);
    }
    if (descent == null && forDescent && !bounded && general) {
      descent = search.get().descent();
    }
    Point feasible = search.get().feasiblePoint();
    return descent == null || feasible == null
        ? null
        : new Verdict(Status.UNBOUNDED, feasible, descent);
  }

  private static double[] difference(double[] a, double[] b) {
    Vectors.add(-1, b, a);
    return a;
  }
}
