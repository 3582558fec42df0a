package io.smartcd.bench.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.pdlp.SolveLog;
import io.smartcd.api.data.Program;
import io.smartcd.api.internal.linalg.Lines;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/** The LP solvers of OR-Tools, each on one thread, with a programme already in their form. */
final class OrTools {
  /** A solver and its settings. */
  enum Method {
    HIGHS("HiGHS", true, ""),
    HIGHS_WITHOUT_PRESOLVE("HiGHS, no presolve", false, "\npresolve=off"),
    HIGHS_INTERIOR("HiGHS, interior point", false, "\nsolver=ipm"),
    GLOP("GLOP", true, ""),
    GLOP_DUAL("GLOP, dual simplex", false, "use_dual_simplex: true"),
    PDLP(
        "PDLP",
        true,
        "num_threads: 1 termination_criteria { simple_optimality_criteria {"
            + " eps_optimal_relative: 1e-6 eps_optimal_absolute: 1e-6 } }");

    final String label;
    final boolean isDefault;
    private final String settings;

    Method(String label, boolean isDefault, String settings) {
      this.label = label;
      this.isDefault = isDefault;
      this.settings = settings;
    }
  }

  /** The point and the multipliers of the rows, either of which is empty if there is none. */
  @SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
  record Answer(double seconds, String status, double[] x, double[] multipliers) {}

  private final MPModelProto model;

  OrTools(Program program) {
    try {
      Loader.loadNativeLibraries();
      // The loader can fail in silence; a native call cannot.
      MPSolver.infinity();
    } catch (RuntimeException | LinkageError e) {
      throw new Unavailable("the native library of OR-Tools does not load", e);
    }
    model = model(program);
  }

  Answer solve(Method method, Duration limit) throws IOException {
    return switch (method) {
      case HIGHS, HIGHS_WITHOUT_PRESOLVE, HIGHS_INTERIOR -> highs(method, limit);
      case GLOP, GLOP_DUAL -> glop(method, limit);
      case PDLP -> pdlp(limit);
    };
  }

  private Answer highs(Method method, Duration limit) {
    long start = System.nanoTime();
    MPSolutionResponse response =
        request(
            MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING,
            "threads=1\noutput_flag=false" + method.settings,
            limit);
    double own = response.getSolveInfo().getSolveWallTimeSeconds();
    // This wrapper returns the rows' activities where their multipliers should be.
    return answer(
        own > 0 ? own : Run.secondsSince(start),
        limit,
        response.toBuilder().clearDualValue().build());
  }

  /** GLOP does not report its own time, so its model is loaded before the clock starts. */
  private Answer glop(Method method, Duration limit) {
    MPSolver solver = MPSolver.createSolver("GLOP");
    try {
      String error = solver.loadModelFromProto(model);
      if (!error.isEmpty() || !solver.setSolverSpecificParametersAsString(method.settings)) {
        throw new Unavailable("GLOP refuses the model or its settings. " + error);
      }
      solver.setTimeLimit(limit.toMillis());
      long start = System.nanoTime();
      solver.solve();
      return answer(Run.secondsSince(start), limit, solver.createSolutionResponseProto());
    } finally {
      solver.delete();
    }
  }

  private Answer pdlp(Duration limit) throws IOException {
    MPSolutionResponse response =
        request(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING, Method.PDLP.settings, limit);
    return answer(
        SolveLog.parseFrom(response.getSolverSpecificInfo()).getSolveTimeSec(), limit, response);
  }

  private MPSolutionResponse request(
      MPModelRequest.SolverType type, String settings, Duration limit) {
    return MPSolver.solveWithProto(
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(type)
            .setSolverSpecificParameters(settings)
            .setSolverTimeLimitSeconds((double) limit.toMillis() / 1e3)
            .build());
  }

  private static Answer answer(double seconds, Duration limit, MPSolutionResponse response) {
    String status =
        response
            .getStatus()
            .name()
            .replace("MPSOLVER_", "")
            .replace('_', '-')
            .toLowerCase(Locale.ROOT);
    // The solvers have no status for a time limit, and may stop a little short of one.
    boolean outOfTime =
        !status.equals(Run.OPTIMAL) && seconds * 1e3 >= 0.9 * (double) limit.toMillis();
    return new Answer(
        seconds,
        outOfTime ? Run.TIME_LIMIT : status,
        response.getVariableValueList().stream().mapToDouble(Double::doubleValue).toArray(),
        response.getDualValueList().stream().mapToDouble(Double::doubleValue).toArray());
  }

  private static MPModelProto model(Program program) {
    MPModelProto.Builder model =
        MPModelProto.newBuilder()
            .setMaximize(program.maximizes())
            .setObjectiveOffset(program.constant());
    double[] costs = program.costs();
    double[] lower = program.lower();
    double[] upper = program.upper();
    for (int j = 0; j < costs.length; j++) {
      model.addVariable(
          MPVariableProto.newBuilder()
              .setObjectiveCoefficient(costs[j])
              .setLowerBound(lower[j])
              .setUpperBound(upper[j]));
    }
    Lines rows = Lines.rowsOf(program.rows().matrix());
    double[] least = program.rows().lower();
    double[] most = program.rows().upper();
    for (int i = 0; i < rows.count(); i++) {
      MPConstraintProto.Builder row =
          MPConstraintProto.newBuilder().setLowerBound(least[i]).setUpperBound(most[i]);
      for (int k = 0; k < rows.entries(i); k++) {
        if (rows.value(i, k) != 0) {
          row.addVarIndex(rows.index(i, k)).addCoefficient(rows.value(i, k));
        }
      }
      model.addConstraint(row);
    }
    return model.build();
  }
}
