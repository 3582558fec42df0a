package io.smartcd.spark.internal.data;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Packs the rows of a data frame, each its features, its label and perhaps its weight. */
@SuppressWarnings("serial") // Tasks are serialisable lambdas, which call this package.
public final class FrameRows {
  private FrameRows() {}

  /** Returns one shard for each partition. */
  public static Partitioned partitioned(JavaRDD<Row> rows) {
    return new Partitioned(
        rows.mapPartitionsWithIndex((index, part) -> List.of(pack(index, part)).iterator(), true),
        null,
        List.of());
  }

  static String mixedSizes(int a, int b) {
    return "some rows have " + Math.min(a, b) + " features and others " + Math.max(a, b);
  }

  private static Shard pack(int partition, Iterator<Row> rows) {
    List<Vector> features = new ArrayList<>();
    DoubleStream.Builder targets = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    boolean weighted = false;
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        weighted = row.size() > 2;
        Vector vector = checked(row.getAs(0));
        if (!features.isEmpty() && vector.size() != features.get(0).size()) {
          throw new InvalidInputException(mixedSizes(vector.size(), features.get(0).size()));
        }
        // Adding 0 turns -0 into 0, so that they are one class.
        targets.add(number(row, 1, "the label") + 0.0);
        if (weighted) {
          weights.add(weight(row));
        }
        features.add(vector);
      }
      return new Shard(
          lines(features), targets.build().toArray(), weighted ? weights.build().toArray() : null);
    } catch (InvalidInputException e) {
      return new Shard(
          new Fault(
              partition,
              "partition " + partition + ", row " + (features.size() + 1) + ": " + e.getMessage()));
    }
  }

  /** Returns features that are present and finite. */
  public static Vector checked(@Nullable Vector vector) {
    if (vector == null) {
      throw new InvalidInputException("the features are missing");
    }
    for (double value :
        vector instanceof SparseVector sparse ? sparse.values() : vector.toArray()) {
      if (!Double.isFinite(value)) {
        Require.finite("the features", vector.toArray());
      }
    }
    return vector;
  }

  private static double number(Row row, int column, String name) {
    if (row.isNullAt(column) || !Double.isFinite(row.getDouble(column))) {
      throw new InvalidInputException(name + " '" + row.get(column) + "' is missing or not finite");
    }
    return row.getDouble(column);
  }

  private static double weight(Row row) {
    double weight = number(row, 2, "the weight");
    if (weight < 0) {
      throw new InvalidInputException("the weight is negative");
    }
    return weight;
  }

  private static Lines lines(List<Vector> rows) {
    int width = rows.isEmpty() ? 0 : rows.get(0).size();
    long entries = rows.stream().mapToLong(Vector::numActives).sum();
    if (2 * entries >= (long) rows.size() * width) {
      return new DenseLines(rows.stream().map(Vector::toArray).toArray(double[][]::new), width);
    }
    Require.that(
        entries < Integer.MAX_VALUE - 8, "a partition has over 2^31 nonzeros; use more partitions");
    int[] starts = new int[rows.size() + 1];
    int[] indices = new int[(int) entries];
    double[] values = new double[indices.length];
    for (int i = 0; i < rows.size(); i++) {
      SparseVector row =
          rows.get(i) instanceof SparseVector sparse ? sparse : rows.get(i).toSparse();
      System.arraycopy(row.indices(), 0, indices, starts[i], row.numActives());
      System.arraycopy(row.values(), 0, values, starts[i], row.numActives());
      starts[i + 1] = starts[i] + row.numActives();
    }
    int end = starts[rows.size()];
    return end == entries
        ? new SparseLines(starts, indices, values, width)
        : new SparseLines(starts, Arrays.copyOf(indices, end), Arrays.copyOf(values, end), width);
  }
}
