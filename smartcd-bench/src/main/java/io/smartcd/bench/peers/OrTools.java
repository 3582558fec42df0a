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

/** PDLP and HiGHS, from OR-Tools, on one thread and with a programme already in their form. */
final class OrTools {
  private static final String SETTINGS =
      "num_threads: 1 termination_criteria { simple_optimality_criteria {"
          + " eps_optimal_relative: 1e-6 eps_optimal_absolute: 1e-6 } }";

  /** The point is empty if there is none. */
  @SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
  record Answer(double seconds, String status, double[] x) {}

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

  Answer pdlp(Duration limit) throws IOException {
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.PDLP_LINEAR_PROGRAMMING)
                .setSolverSpecificParameters(SETTINGS)
                .setSolverTimeLimitSeconds((double) limit.toMillis() / 1e3)
                .build());
    return answer(
        SolveLog.parseFrom(response.getSolverSpecificInfo()).getSolveTimeSec(), limit, response);
  }

  /** Its time is that of the call, which includes a copy of the model. */
  Answer highs(Duration limit) {
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(MPModelRequest.SolverType.HIGHS_LINEAR_PROGRAMMING)
            .setSolverSpecificParameters("threads=1\noutput_flag=false")
            .setSolverTimeLimitSeconds((double) limit.toMillis() / 1e3)
            .build();
    long start = System.nanoTime();
    MPSolutionResponse response = MPSolver.solveWithProto(request);
    return answer(Run.secondsSince(start), limit, response);
  }

  private static Answer answer(double seconds, Duration limit, MPSolutionResponse response) {
    String status =
        response
            .getStatus()
            .name()
            .replace("MPSOLVER_", "")
            .replace('_', '-')
            .toLowerCase(Locale.ROOT);
    // It has no status for a time limit, and may stop a little short of one.
    boolean outOfTime =
        !status.equals(Run.OPTIMAL) && seconds * 1e3 >= 0.9 * (double) limit.toMillis();
    return new Answer(
        seconds,
        outOfTime ? Run.TIME_LIMIT : status,
        response.getVariableValueList().stream().mapToDouble(Double::doubleValue).toArray());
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
