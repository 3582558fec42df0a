package io.smartcd.bench.peers;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.core.SmartCd;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@link CoupledProblems}, against the faster of Clarabel and SCS. */
final class CoupledJob extends ComparisonJob<CoupledProblems.Instance> {
  private static final int LIMIT_SECONDS = 30;
  private static final double LARGE_SCALE = 25;
  private static final double QUICK_SCALE = 0.01;
  private static final double AGREEMENT = 1e-4;

  private final boolean large;
  private final Table engines = section.table("set", "our engines");
  private @Nullable Script script;

  CoupledJob(Bench bench, boolean large) {
    super(
        bench,
        large ? "coupled-large" : "coupled",
        (large ? "large" : "small") + " problems with a real h, against Clarabel and SCS");
    this.large = large;
    section.note(
        "A peer's time is its own, without CVXPY's, and counts only if its objective is within 1e-4"
            + " of ours. Clarabel has its defaults and 30 s. SCS has tolerances of 1e-6, and as"
            + " long as Clarabel took.");
  }

  @Override
  List<CoupledProblems.Instance> sets() {
    return CoupledProblems.of(bench.quick() ? QUICK_SCALE : large ? LARGE_SCALE : 1);
  }

  @Override
  void measure(CoupledProblems.Instance set) throws IOException {
    if (script == null) {
      script =
          new Script(bench, "python3", "conic.py", "no python3 imports cvxpy, clarabel and scs");
      section.note("The peers are " + script.description() + ".");
    }
    List<ConicTerm> terms = set.terms();
    Problem problem = ConicTerm.problem(terms);
    Duration limit = bench.limit(LIMIT_SECONDS);
    Set<String> names = new LinkedHashSet<>();
    Rounds.Entry solve =
        seed -> {
          long start = System.nanoTime();
          Result result =
              SmartCd.create()
                  .solve(
                      problem,
                      SolveOptions.builder().seed(seed).threads(1).timeLimit(limit).build());
          result.engines().forEach(engine -> names.add(engine.name()));
          return new Run(
              Run.secondsSince(start), result.status().label(), Score.of(result.objective()));
        };
    Runs ours = bench.rounds(5, large ? 1 : 5).interleave(solve).get(0);
    double[] best = Runs.bestObjectives(List.of(ours));
    Path file = Script.write(bench.scratch("conic.in"), ConicTerm.numbers(terms));
    Runs clarabel = peer(script, file, "CLARABEL", (double) limit.toSeconds(), best);
    Runs scs = peer(script, file, "SCS", clarabel.seconds(), best);
    boolean splitting = scs.seconds() < clarabel.seconds();
    compare(set.name(), ours, splitting ? "SCS" : "Clarabel", splitting ? scs : clarabel, best);
    engines.add(set.name(), String.join(", ", names));
  }

  private static Runs peer(Script script, Path file, String solver, double limit, double[] best)
      throws IOException {
    Run run =
        script.timed(
            solver,
            Duration.ofSeconds((long) limit),
            Double.POSITIVE_INFINITY,
            file,
            solver,
            limit);
    boolean counts = run.accuracy(best) <= AGREEMENT && run.seconds() < limit;
    return new Runs(List.of(counts ? run : new Run(limit, Run.TIME_LIMIT, run.scores())));
  }
}
