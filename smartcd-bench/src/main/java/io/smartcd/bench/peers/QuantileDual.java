package io.smartcd.bench.peers;

import static io.smartcd.api.internal.linalg.Vectors.add;
import static io.smartcd.api.internal.linalg.Vectors.dot;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Quantile regression as its dual LP, which the peers solve several times faster than the primal:
 * maximise y·d with q − 1 ≤ d ≤ q, X'd = 0 and Σ d = 0. The multipliers of the rows are w and b.
 */
final class QuantileDual {
  private static final double NEGLIGIBLE = 1e-9;

  private final Dataset data;
  private final double q;
  private final double[] y;
  private final Matrix equalities;
  private final OrTools solvers;

  QuantileDual(Dataset data, double q) {
    this.data = data;
    this.q = q;
    y = data.targets().orElseThrow().numbers();
    equalities =
        new StoredMatrix(
            Lines.columnsOf(data.features()).withLine(Vectors.filled(y.length, 1)), true);
    double[] zeros = new double[equalities.rows()];
    solvers =
        new OrTools(
            Program.builder(y)
                .maximize(true)
                .bounds(Vectors.filled(y.length, q - 1), Vectors.filled(y.length, q))
                .rows(LinearConstraints.of(equalities, zeros, zeros))
                .build());
  }

  Run solve(OrTools.Method method, Duration limit) throws IOException {
    OrTools.Answer answer = solvers.solve(method, limit);
    if (answer.x().length == 0) {
      return new Run(answer.seconds(), answer.status(), List.of());
    }
    double[] wb =
        answer.multipliers().length > 0 ? answer.multipliers() : throughInteriorRows(answer.x());
    Plane plane = new Plane(Arrays.copyOf(wb, wb.length - 1), wb[wb.length - 1]);
    return new Run(
        answer.seconds(), answer.status(), Score.of(Objectives.quantile(data, q, plane)));
  }

  /**
   * Recovers (w, b) from a vertex: the plane passes through each row whose d_i is strictly inside
   * its box. Each such row moves the plane along its part orthogonal to the rows before.
   */
  private double[] throughInteriorRows(double[] d) {
    double[] wb = new double[equalities.rows()];
    List<double[]> basis = new ArrayList<>();
    for (int i = 0; i < d.length && basis.size() < wb.length; i++) {
      if (Math.min(q - d[i], d[i] - (q - 1)) > NEGLIGIBLE) {
        int example = i;
        double[] row =
            IntStream.range(0, wb.length).mapToDouble(j -> equalities.get(j, example)).toArray();
        double[] part = row.clone();
        // The second pass removes the rounding errors of the first.
        for (int pass = 0; pass < 2; pass++) {
          basis.forEach(earlier -> add(-dot(earlier, part) / dot(earlier, earlier), earlier, part));
        }
        if (Math.sqrt(dot(part, part) / dot(row, row)) > NEGLIGIBLE) {
          add((y[i] - dot(row, wb)) / dot(row, part), part, wb);
          basis.add(part);
        }
      }
    }
    return wb;
  }
}
