package io.smartcd.spark;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.spark.internal.data.FrameRows;
import java.util.List;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Checks of a data frame's columns, and the score of one of its rows. */
final class Frames {
  private Frames() {}

  static void requireVectors(StructType schema, String name) {
    DataType type = typeOf(schema, name);
    Require.that(
        type.equals(SQLDataTypes.VectorType()),
        "the column '%s' must hold vectors, not %s; VectorAssembler makes them",
        name,
        type.simpleString());
  }

  static void requireNumbers(StructType schema, String name) {
    DataType type = typeOf(schema, name);
    Require.that(
        type instanceof NumericType,
        "the column '%s' must hold numbers, not %s; StringIndexer numbers words",
        name,
        type.simpleString());
  }

  static StructType with(StructType schema, String name, DataType type) {
    Require.that(!name.isEmpty(), "an output column needs a name");
    Require.that(
        !List.of(schema.fieldNames()).contains(name), "the column '%s' already exists", name);
    return schema.add(name, type);
  }

  static double score(@Nullable Vector features, double[] weights, double intercept) {
    Vector row = FrameRows.checked(features);
    if (row.size() != weights.length) {
      throw new InvalidInputException(
          "the data has " + row.size() + " features but " + weights.length + " are expected");
    }
    return row.dot(Vectors.dense(weights)) + intercept;
  }

  private static DataType typeOf(StructType schema, String name) {
    List<String> names = List.of(schema.fieldNames());
    if (!names.contains(name)) {
      throw new InvalidInputException(Spelling.unknown("column", name, names));
    }
    return schema.apply(name).dataType();
  }
}
