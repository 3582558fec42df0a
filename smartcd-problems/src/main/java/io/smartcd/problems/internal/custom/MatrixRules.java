package io.smartcd.problems.internal.custom;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a matrix that a JSON object gives by a rule, such as {@code {"grid": [64, 64]}}. */
final class MatrixRules {
  private static final List<String> RULES =
      List.of(
          "identity",
          "diagonal",
          "zeros",
          "differences",
          "grid",
          "graph",
          "kronecker",
          "stack",
          "beside",
          "transpose");

  private final Values values;

  MatrixRules(Values values) {
    this.values = values;
  }

  Matrix read(Document object) {
    object.requireOnly(Stream.concat(RULES.stream(), Stream.of("order", "nodes")).toList());
    List<String> named = RULES.stream().filter(object::has).toList();
    if (named.size() != 1) {
      throw object.invalid("a matrix has exactly one of the keys " + String.join(", ", RULES));
    }
    String rule = named.get(0);
    for (Map.Entry<String, String> owner :
        Map.of("order", "differences", "nodes", "graph").entrySet()) {
      if (object.has(owner.getKey()) && !rule.equals(owner.getValue())) {
        throw object.invalid(owner.getKey(), "it belongs with '" + owner.getValue() + "'");
      }
    }
    return Values.at(object, rule, recipe(object, rule));
  }

  /**
   * Reads the arguments, whose refusals have paths of their own, and returns what builds the
   * matrix.
   */
  private Supplier<Matrix> recipe(Document object, String rule) {
    switch (rule) {
      case "identity" -> {
        int size = object.integer(rule);
        return () -> Matrix.identity(size);
      }
      case "diagonal" -> {
        double[] entries = values.list(object, rule);
        return () -> Matrix.diagonal(entries);
      }
      case "zeros" -> {
        int[] shape = integers(object, rule, object.numbers(rule));
        if (shape.length != 2) {
          throw object.invalid(rule, "expected [rows, columns]");
        }
        return () -> Matrix.sparse(shape[0], shape[1]).build();
      }
      case "differences" -> {
        int length = object.integer(rule);
        int order = object.has("order") ? object.integer("order") : 1;
        return () -> Matrix.differences(length, order);
      }
      case "grid" -> {
        int[] shape = integers(object, rule, object.numbers(rule));
        return () -> Matrix.differences(Grid.of(shape));
      }
      case "graph" -> {
        return graph(object, rule);
      }
      case "transpose" -> {
        return values.matrix(object, rule)::transpose;
      }
      default -> {
        Matrix[] parts = parts(object, rule);
        return () ->
            switch (rule) {
              case "stack" -> Matrix.stack(parts);
              case "beside" -> Matrix.beside(parts);
              default -> Arrays.stream(parts).reduce(Matrix::kronecker).orElseThrow();
            };
      }
    }
  }

  private Supplier<Matrix> graph(Document object, String key) {
    Matrix edges = values.matrix(object, key);
    if (edges.columns() != 2) {
      throw object.invalid(
          key, "expected a row of two nodes for each edge, not of " + edges.columns());
    }
    int[] from = integers(object, key, edges.times(new double[] {1, 0}));
    int[] to = integers(object, key, edges.times(new double[] {0, 1}));
    int nodes = object.integer("nodes");
    return () -> Matrix.differences(nodes, from, to);
  }

  private Matrix[] parts(Document object, String key) {
    if (!(object.value(key) instanceof List<?> items) || items.isEmpty()) {
      throw object.invalid(key, "expected an array of matrices");
    }
    Matrix[] parts = new Matrix[items.size()];
    for (int k = 0; k < parts.length; k++) {
      String place = key + "[" + k + "]";
      try {
        parts[k] = values.matrix(Document.builder().put(place, items.get(k)).build(), place);
      } catch (InvalidInputException e) {
        // The item stood in a document of its own, so its path lacks the start.
        String[] pathAndCause =
            String.valueOf(e.getMessage()).substring("$.".length()).split(": ", 2);
        throw object.invalid(pathAndCause[0], pathAndCause[1]);
      }
    }
    return parts;
  }

  private static int[] integers(Document object, String key, double[] numbers) {
    for (double number : numbers) {
      if (number != (int) number) {
        throw object.invalid(key, "expected whole numbers, not " + number);
      }
    }
    return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
  }
}
