package io.smartcd.problems;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Program;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The answer to a {@link Program}. A multiplier is the rate at which the optimum changes with its
 * row's active bound, and a reduced cost, c + Qx − A'y, is the same for a variable's.
 */
public final class ProgramSolution implements Model {
  private final Program program;
  private final double[] x;
  private final double[] y;
  private final double[] reducedCosts;

  ProgramSolution(Program program, Point point) {
    this.program = program;
    x = point.x();
    y = Arrays.stream(point.y()).map(dual -> (program.maximizes() ? dual : -dual) + 0.0).toArray();
    reducedCosts = program.costs();
    program.quadratic().ifPresent(q -> Vectors.add(1, q.times(x), reducedCosts));
    Vectors.add(-1, program.rows().matrix().transpose().times(y), reducedCosts);
  }

  /** Returns the variables. */
  public double[] x() {
    return x.clone();
  }

  /** Returns the rows' multipliers. */
  public double[] multipliers() {
    return y.clone();
  }

  /** Returns the variables' reduced costs. */
  public double[] reducedCosts() {
    return reducedCosts.clone();
  }

  /** Returns one variable. */
  public double value(String variable) {
    return x[position("variable", variable, program.variableNames())];
  }

  /** Returns one row's multiplier. */
  public double multiplier(String row) {
    return y[position("row", row, program.rowNames())];
  }

  /** Returns one variable's reduced cost. */
  public double reducedCost(String variable) {
    return reducedCosts[position("variable", variable, program.variableNames())];
  }

  @Override
  public Document toDocument() {
    return Document.builder()
        .put("x", x)
        .put("y", y)
        .put("values", byName(program.variableNames(), x))
        .put("multipliers", byName(program.rowNames(), y))
        .put("reducedCosts", byName(program.variableNames(), reducedCosts))
        .build();
  }

  @Override
  public String summary() {
    return x.length + " variables, " + y.length + " rows";
  }

  private static Document byName(List<String> names, double[] values) {
    Document.Builder document = Document.builder();
    IntStream.range(0, values.length).forEach(k -> document.put(names.get(k), values[k]));
    return document.build();
  }

  private static int position(String kind, String name, List<String> names) {
    if (!names.contains(name)) {
      throw new InvalidInputException(Spelling.unknown(kind, name, names));
    }
    return names.indexOf(name);
  }
}
