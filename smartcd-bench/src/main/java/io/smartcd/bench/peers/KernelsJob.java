package io.smartcd.bench.peers;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.BandGram;
import io.smartcd.core.internal.linalg.DenseKernel;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The dense kernels beside NumPy's, on one thread. */
final class KernelsJob extends Job<KernelsJob.Kernel> {
  private static final int REPEATS = 20;

  /** A kernel on the rows of a matrix of this shape. */
  record Kernel(String name, int rows, int columns, Consumer<double[][]> work) implements Named {}

  private final Table table = section.table("kernel", "rows", "columns", "ours", "NumPy", "ratio");

  KernelsJob(Bench bench) {
    super(bench, "kernels", "the dense kernels, against NumPy");
    section.note(
        "Each time is the best of 20. NumPy's products are those of its BLAS, and its exp and log1p"
            + " are its own.");
  }

  @Override
  List<Kernel> sets() {
    return List.of(
        new Kernel(
            "gram",
            bench.quick() ? 200 : 20_000,
            200,
            rows ->
                BandGram.ofRows(
                    new DenseLines(rows, rows[0].length),
                    Vectors.filled(rows.length, 1),
                    new Team(1),
                    () -> false)),
        new Kernel("four-vectors", bench.quick() ? 20 : 2000, 1000, KernelsJob::fourVectors),
        new Kernel(
            "exp",
            50,
            1000,
            rows ->
                eachRow(
                    rows,
                    (row, out) -> {
                      System.arraycopy(row, 0, out, 0, out.length);
                      DenseKernel.BEST.exp(out);
                    })),
        new Kernel("log1p", 50, 1000, rows -> eachRow(rows, DenseKernel.BEST::log1p)));
  }

  @Override
  void measure(Kernel kernel) throws IOException {
    Script numpy =
        new Script(bench, "python3", "kernels.py", "no python3 imports NumPy 1.26 or later");
    section.note("The peer is " + numpy.description() + ".");
    SplittableRandom random = new SplittableRandom(0);
    double[][] rows =
        Stream.generate(() -> random.doubles(kernel.columns()).toArray())
            .limit(kernel.rows())
            .toArray(double[][]::new);
    Rounds.Entry entry =
        seed -> {
          long start = System.nanoTime();
          kernel.work().accept(rows);
          return new Run(Run.secondsSince(start), Run.STOPPED, List.of());
        };
    bench.warmUp(entry);
    double ours = Double.POSITIVE_INFINITY;
    for (int k = 0; k < REPEATS; k++) {
      ours = Math.min(ours, entry.run(k).seconds());
    }
    double peer =
        numpy
            .timed("NumPy", Duration.ZERO, 0, kernel.name(), kernel.rows(), kernel.columns())
            .seconds();
    table.add(kernel.name(), kernel.rows(), kernel.columns(), ours, peer, peer / ours);
  }

  private static void fourVectors(double[][] rows) {
    double[][] vectors = Arrays.copyOf(rows, DenseKernel.TILE);
    eachRow(rows, (row, out) -> DenseKernel.BEST.dots(row, vectors, out));
  }

  private static void eachRow(double[][] rows, BiConsumer<double[], double[]> work) {
    double[] out = new double[rows[0].length];
    for (double[] row : rows) {
      work.accept(row, out);
    }
  }
}
