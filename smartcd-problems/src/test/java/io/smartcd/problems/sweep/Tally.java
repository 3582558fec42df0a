package io.smartcd.problems.sweep;

import io.smartcd.api.Certificate;
import io.smartcd.api.Fit;
import io.smartcd.api.Model;
import io.smartcd.api.Status;
import io.smartcd.problems.sweep.Case.Measured;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Solves cases, and keeps their statuses and every claim that was false. */
final class Tally {
  private static final double TOLERANCE = 1e-6;
  // Residuals within the tolerance leave the objective and the constraints this far off at most.
  private static final double WITHOUT_GAP = 1e-3;
  private static final double ROUNDING = 1e-11;

  final List<String> faults = new ArrayList<>();
  final List<String> unsettled = new ArrayList<>();
  final Map<Status, Integer> statuses = new TreeMap<>();
  // The optimal answers that the reference came too far above to test.
  int untested;

  private final Kind kind;
  private final int epochs;

  Tally(Kind kind, int epochs) {
    this.kind = kind;
    this.epochs = epochs;
  }

  void add(int seed, Disguise disguise) {
    add("seed " + seed, kind.draw(seed, disguise), disguise.offset());
  }

  private <M extends Model> void add(String name, Case<M> problem, double offset) {
    Fit<M> fit = problem.solve(epochs);
    statuses.merge(fit.status(), 1, Integer::sum);
    String label = name + " " + fit.status() + " " + fit.certificate();
    Measured answer = problem.measure().apply(fit.model());
    if (fit.status() == Status.EPOCH_LIMIT || fit.status() == Status.NUMERICAL_ERROR) {
      // Under an offset, the rounding of the answer alone may exceed the tolerance.
      if (!(Math.ulp(offset) * answer.roundingSize() > TOLERANCE * Math.abs(answer.value())
          && offset > 0)) {
        unsettled.add(label + ": it is " + problem.truth());
      }
    } else if (fit.status() != problem.truth()) {
      faults.add(label + ": it is " + problem.truth());
      return;
    }
    String fault =
        Double.isNaN(answer.value())
            ? "the answer is not a number"
            : problem.truth() == Status.OPTIMAL ? falseClaim(problem, fit, answer, offset) : "";
    if (!fault.isEmpty()) {
      faults.add(label + ": " + fault);
    }
  }

  private String falseClaim(Case<?> problem, Fit<?> fit, Measured answer, double offset) {
    Certificate certificate = fit.certificate();
    double reference = problem.reference().getAsDouble();
    double rounding = ROUNDING * (problem.size() + Math.abs(reference)) + Double.MIN_NORMAL;
    double bound = certificate.bound().orElse(Double.NEGATIVE_INFINITY) / problem.unit();
    if (bound > reference + rounding) {
      return "the bound " + bound + " is above " + reference;
    }
    if (fit.status() != Status.OPTIMAL) {
      return "";
    }
    boolean proven = certificate.kind() == Certificate.Kind.DUALITY_GAP;
    // The intercept that undoes an offset is large, and only a double.
    double ofIntercept = 4 * Math.ulp(offset) * answer.roundingSize();
    double allowed =
        rounding
            + ofIntercept
            + (proven ? TOLERANCE : WITHOUT_GAP)
                * Math.max(
                    Math.abs(answer.value()), (proven ? TOLERANCE : WITHOUT_GAP) * problem.size());
    double error = Math.abs(certificate.objective() / problem.unit() - answer.value());
    if (!(error <= (proven ? 0.1 : 1) * allowed + ofIntercept + ROUNDING * answer.roundingSize())) {
      return "the model's objective is " + answer.value();
    }
    if (answer.violation() > (proven ? ROUNDING : WITHOUT_GAP)) {
      return "a constraint is violated by " + answer.violation();
    }
    untested += reference < answer.value() + 10 * allowed ? 0 : 1;
    return answer.value() > reference + allowed ? answer.value() + " is above " + reference : "";
  }

  @Override
  public String toString() {
    return kind
        + " "
        + statuses
        + ", "
        + faults.size()
        + " false, "
        + untested
        + " beyond the reference";
  }
}
