package io.smartcd.spark.internal.command;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.spark.internal.data.Fault;
import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * One partition's rows in its own columns and labels, before the partitions have agreed on them.
 */
final class Parsed implements Serializable {
  private static final long serialVersionUID = 1;

  final FileSchema schema;
  private final Lines rows;
  // The index that each column has in a LIBSVM file; none for a table.
  private final long[] indices;
  // The numbers, or each word's position among this partition's words.
  private final double[] targets;
  private final String[] words;

  Parsed(Dataset data, long dropped, List<String> warnings) {
    rows = Lines.rowsOf(data.features());
    Targets given =
        data.targets().orElseThrow(() -> new InvalidInputException("the data has no labels"));
    words = given.isNumeric() ? new String[0] : given.classes().toArray(new String[0]);
    targets =
        given.isNumeric()
            ? given.numbers()
            : Arrays.stream(given.classIndices()).asDoubleStream().toArray();
    indices = indicesOf(data.columns().toDocument());
    schema = new FileSchema(data, indices, dropped, warnings);
  }

  Parsed(Fault fault) {
    schema = new FileSchema(fault);
    rows = new DenseLines(new double[0][], 0);
    indices = new long[0];
    targets = new double[0];
    words = new String[0];
  }

  /**
   * Returns the rows in the terms of the whole file.
   *
   * @param pair the targets whose rows are kept as −1 and +1; none to keep all as they are
   */
  Shard inTermsOf(long[] allIndices, List<String> allWords, double[] pair) {
    double[] y =
        Arrays.stream(targets)
            .map(
                target ->
                    words.length == 0
                        ? target
                        : Collections.binarySearch(allWords, words[(int) target]))
            .toArray();
    Lines renumbered = Arrays.equals(indices, allIndices) ? rows : renumbered(allIndices);
    if (pair.length == 0) {
      return new Shard(renumbered, y, null);
    }
    int[] kept =
        IntStream.range(0, y.length).filter(i -> y[i] == pair[0] || y[i] == pair[1]).toArray();
    return new Shard(
        renumbered.select(kept),
        Arrays.stream(kept).mapToDouble(i -> y[i] == pair[1] ? 1 : -1).toArray(),
        null);
  }

  private Lines renumbered(long[] allIndices) {
    int[] positions =
        Arrays.stream(indices).mapToInt(index -> Arrays.binarySearch(allIndices, index)).toArray();
    if (rows instanceof SparseLines sparse) {
      return new SparseLines(
          sparse.starts(),
          Arrays.stream(sparse.indices()).map(j -> positions[j]).toArray(),
          sparse.values(),
          allIndices.length);
    }
    SparseMatrixBuilder matrix = Matrix.sparse(allIndices.length, rows.count());
    new StoredMatrix(rows, true)
        .forEachNonzero((i, j, value) -> matrix.add(positions[j], i, value));
    return Lines.columnsOf(matrix.build());
  }

  private static long[] indicesOf(Document columns) {
    if (columns.has("firstIndex")) {
      long first = (long) columns.number("firstIndex");
      return LongStream.range(first, first + columns.integer("count")).toArray();
    }
    return columns.has("indices")
        ? Arrays.stream(columns.numbers("indices")).mapToLong(index -> (long) index).toArray()
        : new long[0];
  }
}
