package io.smartcd.core.internal.run;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.Status;
import io.smartcd.core.internal.certificate.Rays;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a ray in the change between certified points, while the certificate is not improving.
 */
final class RayWatch {
  /** A verified status, with its ray and, if unbounded, a feasible point. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Verdict(Status status, Point point, double[] ray) {}

  private static final double PROGRESS = 0.5;
  // The certificates without progress or a feasible point before a conflict is looked for apart.
  private static final int PATIENCE = 200;

  private final CompiledProblem problem;
  private final Certifier certifier;
  private final double tolerance;
  private final Function<Problem, Result> auxiliary;
  private @Nullable Rays rays;
  private @Nullable Point previous;
  private @Nullable Point feasible;
  private double bestError = Double.POSITIVE_INFINITY;
  private double @Nullable [] descent;
  private boolean searched;
  private int stalls;

  /** Takes a way to solve an auxiliary problem within what is left of the limits. */
  RayWatch(
      CompiledProblem problem,
      Certifier certifier,
      double tolerance,
      Function<Problem, Result> auxiliary) {
    this.problem = problem;
    this.certifier = certifier;
    this.tolerance = tolerance;
    this.auxiliary = auxiliary;
  }

  /** Notes a direction of endless descent that was found by other means. */
  void descendsAlong(double[] direction) {
    descent = direction;
  }

  @Nullable Verdict observe(Point point, Certificate certificate) {
    Point earlier = previous;
    previous = point;
    if (certificate.primalResidual() <= tolerance) {
      feasible = point;
    }
    // No step moves an empty row's residual, which the general certificate gives as 1.
    double[] emptyRow =
        earlier == null && certificate.primalResidual() == 1 ? rays().impossibleEmptyRow() : null;
    if (emptyRow != null) {
      return new Verdict(Status.INFEASIBLE, point, emptyRow);
    }
    boolean stalled = !(certificate.error() < PROGRESS * bestError);
    bestError = Math.min(bestError, certificate.error());
    if (earlier != null && stalled) {
      double[] ray =
          feasible == null
              ? rays().infeasibility(difference(point.y(), earlier.y()), point.x())
              : null;
      if (ray != null) {
        return new Verdict(Status.INFEASIBLE, point, ray);
      }
      if (descent == null
          && certificate.bound().isEmpty()
          && problem.source().certifier().isEmpty()) {
        descent = rays().descent(difference(point.x(), earlier.x()), point.y());
      }
    }
    return descent != null ? verdictOn(descent) : stalled ? conflictBesideGroups(point) : null;
  }

  /**
   * A vector function of g or h takes a share of the multipliers' growth, which hides a conflict
   * among the scalar constraints. So those are tried once on their own.
   */
  private @Nullable Verdict conflictBesideGroups(Point point) {
    if (feasible != null || ++stalls != PATIENCE || !problem.structure().hasGroups()) {
      return null;
    }
    Result search = auxiliary.apply(rays().feasibilityProblem(false).build());
    return search.status() == Status.INFEASIBLE
        ? new Verdict(Status.INFEASIBLE, point, search.ray().orElseThrow())
        : null;
  }

  /** Endless descent proves the problem unbounded only if it has a feasible point. */
  private @Nullable Verdict verdictOn(double[] direction) {
    if (feasible == null && !searched) {
      searched = true;
      Result search =
          auxiliary.apply(rays().feasibilityProblem(true).certifier(this::feasibility).build());
      if (search.status() == Status.INFEASIBLE) {
        return new Verdict(Status.INFEASIBLE, inDomain(search.point()), search.ray().orElseThrow());
      }
      feasible = search.status() == Status.OPTIMAL ? inDomain(search.point()) : null;
    }
    return feasible == null ? null : new Verdict(Status.UNBOUNDED, feasible, direction);
  }

  private Certificate feasibility(Point point) {
    return Certificate.builder(Certificate.Kind.GAP_AND_RESIDUALS, 0, 0)
        .primalResidual(certifier.certify(inDomain(point)).primalResidual())
        .build();
  }

  private Point inDomain(Point point) {
    double[] x = point.x();
    problem.g().project(x);
    return Point.of(x, point.y());
  }

  private Rays rays() {
    if (rays == null) {
      rays = new Rays(problem);
    }
    return rays;
  }

  private static double[] difference(double[] a, double[] b) {
    Arrays.setAll(a, i -> a[i] - b[i]);
    return a;
  }
}
