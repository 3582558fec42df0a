package io.smartcd.core.internal.run;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.core.internal.certificate.GeneralCertifier;
import io.smartcd.core.internal.certificate.RayProblems;
import io.smartcd.core.internal.certificate.Rays;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks for a proof of infeasibility or unboundedness by solving the {@link RayProblems}. */
final class RaySearch {
  /** The tolerance of those solves, which only a certificate of {@link #DONE} meets. */
  static final double TOLERANCE = 1e-15;

  private static final Logger LOG = LoggerFactory.getLogger(RaySearch.class);
  private static final Certificate DONE = Certificate.dualityGap(0, 0, 0);
  // A direction of recession that gains less than this share of the constant is none.
  private static final double NO_GAIN = 1e-12;

  private final CompiledProblem problem;
  private final Rays rays;
  private final GeneralCertifier certifier;
  private final double tolerance;
  private final Consumer<Problem> solver;
  private double leastViolation = Double.POSITIVE_INFINITY;
  private @Nullable Point nearest;
  private double @Nullable [] conflict;
  private double @Nullable [] descent;
  private boolean bounded;

  /** Takes a way to solve a problem within what is left of the limits. */
  RaySearch(CompiledProblem problem, double tolerance, Consumer<Problem> solver) {
    this.problem = problem;
    this.tolerance = tolerance;
    this.solver = solver;
    rays = new Rays(problem);
    certifier = new GeneralCertifier(problem, 0, () -> true);
  }

  Rays rays() {
    return rays;
  }

  /** Returns multipliers that prove infeasibility, if it finds any, starting with a look at x. */
  double @Nullable [] conflict(double[] x) {
    if (conflict == null && !isFeasible(x) && problem.coupledRows() > 0) {
      solve(
          RayProblems.elastic(problem),
          (point, own) -> {
            double[] reached = Arrays.copyOf(point.x(), x.length);
            conflict = conflict == null ? rays.infeasibility(point.y(), reached) : conflict;
            return isFeasible(reached) || conflict != null;
          });
    }
    return conflict;
  }

  /** Returns the point that {@link #conflict} found nearest to feasible, if it is near enough. */
  @Nullable Point feasiblePoint() {
    return leastViolation <= tolerance ? nearest : null;
  }

  /** Returns a direction of endless descent, if it finds one. */
  double @Nullable [] descent() {
    if (descent == null && !bounded && problem.functions().isEmpty()) {
      ProblemBuilder recession = RayProblems.recession(problem);
      double constant = recession.build().constant();
      solve(
          recession,
          (point, own) -> {
            descent =
                descent == null
                    ? rays.descent(Arrays.copyOf(point.x(), problem.variables()), new double[0])
                    : descent;
            bounded |= own.error() <= NO_GAIN && own.objective() >= (1 - NO_GAIN) * constant;
            return descent != null || bounded;
          });
    }
    return descent;
  }

  private boolean isFeasible(double[] x) {
    if (leastViolation > 0) {
      double[] inside = x.clone();
      problem.g().project(inside);
      double violation = certifier.relativeViolation(inside);
      if (violation < leastViolation) {
        leastViolation = violation;
        nearest = Point.of(inside, new double[problem.coupledRows()]);
      }
    }
    return leastViolation == 0;
  }

  /** Solves until a point and its own certificate answer the question, or the solve stalls. */
  private void solve(ProblemBuilder builder, BiPredicate<Point, Certificate> answers) {
    Certifier general =
        new GeneralCertifier(new CompiledProblem(builder.build()), TOLERANCE, () -> true);
    Certifier judge =
        point -> {
          Certificate own = general.certify(point);
          LOG.debug("the auxiliary problem has {}", own);
          return answers.test(point, own)
              ? DONE
              : Certificate.builder(
                      Certificate.Kind.GAP_AND_RESIDUALS,
                      own.objective(),
                      Math.max(own.error(), 2 * TOLERANCE))
                  .build();
        };
    solver.accept(builder.certifier(judge).build());
  }
}
