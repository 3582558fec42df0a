package io.smartcd.spark.internal.command;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.io.internal.partition.Messages;
import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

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

  /** Takes no messages if they have been reported already. */
  Parsed(Dataset data, @Nullable Messages messages) {
    rows = Lines.rowsOf(data.features());
    Targets given = data.targets().orElseThrow();
    words = given.isNumeric() ? new String[0] : given.classes().toArray(new String[0]);
    targets =
        given.isNumeric()
            ? given.numbers()
            : Arrays.stream(given.classIndices()).asDoubleStream().toArray();
    indices = indicesOf(data.columns().toDocument());
    schema = new FileSchema(data, indices, messages);
  }

  /**
   * Returns the rows in the terms of the whole file.
   *
   * @param pair the targets whose rows are kept as −1 and +1; none to keep all as they are
   * @param truths whether the words are true and false, and become 1 and 0
   */
  Shard inTermsOf(long[] allIndices, List<String> allWords, double[] pair, boolean truths) {
    double[] meanings =
        Arrays.stream(words)
            .mapToDouble(
                word ->
                    truths
                        ? (Boolean.parseBoolean(word) ? 1 : 0)
                        : Collections.binarySearch(allWords, word))
            .toArray();
    double[] y =
        words.length == 0 ? targets : Arrays.stream(targets).map(k -> meanings[(int) k]).toArray();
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
