package io.smartcd.problems;

import io.smartcd.api.Result;
import io.smartcd.api.Status;
import io.smartcd.api.data.Program;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of what takes part in the proof that a programme is infeasible or unbounded. */
record RayNames(
    List<String> rows, List<String> lowerBounds, List<String> upperBounds, List<String> moving) {
  static final RayNames NONE = new RayNames(List.of(), List.of(), List.of(), List.of());

  private static final int SHOWN = 6;

  static RayNames of(Program program, Result result) {
    double[] ray = result.ray().orElse(null);
    if (ray != null && result.status() == Status.UNBOUNDED) {
      return new RayNames(
          List.of(), List.of(), List.of(), where(program.variableNames(), j -> ray[j] != 0));
    }
    return ray != null && result.status() == Status.INFEASIBLE ? ofFarkas(program, ray) : NONE;
  }

  private static RayNames ofFarkas(Program program, double[] ray) {
    FarkasProof proof = FarkasProof.within(program, ray);
    return new RayNames(
        where(program.rowNames(), proof::usesRow),
        where(program.variableNames(), proof::usesLowerBound),
        where(program.variableNames(), proof::usesUpperBound),
        List.of());
  }

  /** Returns a clause for each list that has names, each after a semicolon. */
  String summary() {
    return clause("rows in conflict", rows)
        + clause("with the lower bounds of", lowerBounds)
        + clause("with the upper bounds of", upperBounds)
        + clause("moving without limit", moving);
  }

  private static String clause(String heading, List<String> names) {
    if (names.isEmpty()) {
      return "";
    }
    String rest = names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "";
    return names.stream()
        .limit(SHOWN)
        .collect(Collectors.joining(", ", "; " + heading + ": ", rest));
  }

  private static List<String> where(List<String> names, IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).mapToObj(names::get).toList();
  }
}
