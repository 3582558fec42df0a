package io.smartcd.problems.internal.provider;

import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Program;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.Programming;
import java.util.List;

/** The providers of linear and quadratic programmes. */
public final class ProgramProviders {
  private ProgramProviders() {}

  /** Provides {@code lp}. */
  public static final class Linear extends BuiltInProblem {
    public Linear() {
      super("lp", "Linear programme from an MPS file", Input.PROGRAM, List.of());
    }

    @Override
    public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
      Program program = inputs.program();
      Require.that(
          program.quadratic().isEmpty(),
          "%s: its objective is quadratic; solve it as 'qp'",
          inputs.name());
      return Programming.formulate(program);
    }
  }

  /** Provides {@code qp}. */
  public static final class Quadratic extends BuiltInProblem {
    public Quadratic() {
      super("qp", "Convex quadratic programme from a QPS file", Input.PROGRAM, List.of());
    }

    @Override
    public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
      Program program = inputs.program();
      try {
        return Programming.formulate(program);
      } catch (InvalidInputException e) {
        throw new InvalidInputException(inputs.name() + ": " + e.getMessage(), e);
      }
    }
  }

  /** Provides {@code degenerate-lp}. */
  public static final class Degenerate extends BuiltInProblem {
    private static final Parameter<Integer> VARIABLES =
        Parameter.integer("variables", "number of variables").orElse(10);
    private static final Parameter<Integer> ROWS =
        Parameter.integer("rows", "number of rows").orElse(200);

    public Degenerate() {
      super(
          "degenerate-lp",
          "The paper's linear programme with one row repeated; its optimum is 2",
          Input.NONE,
          List.of(VARIABLES, ROWS));
    }

    @Override
    public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
      return Programming.formulate(
          Programming.degenerate(arguments.get(VARIABLES), arguments.get(ROWS)));
    }
  }
}
