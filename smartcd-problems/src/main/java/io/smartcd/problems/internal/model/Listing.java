package io.smartcd.problems.internal.model;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Document;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a model's numbers, and short lists of them for a person. */
public final class Listing {
  static final int SHOWN = 6;

  private Listing() {}

  /** Returns x1, x2 and so on. */
  public static List<String> numbered(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(j -> "x" + j).toList();
  }

  /** Returns each feature's name; without one, x and its index in the file, or its position. */
  static IntFunction<String> names(Columns columns) {
    if (!columns.names().isEmpty()) {
      return columns.names()::get;
    }
    Document stored = columns.toDocument();
    if (stored.has("indices")) {
      double[] indices = stored.numbers("indices");
      return j -> "x" + (long) indices[j];
    }
    long first = stored.has("firstIndex") ? (long) stored.number("firstIndex") : 1;
    return j -> "x" + (first + j);
  }

  /** Starts a table with the names of the rows of {@link Hyperplane#values}. */
  public static Document.Builder table(Columns columns) {
    Stream<String> features = IntStream.range(0, columns.count()).mapToObj(names(columns));
    return Document.builder()
        .put("name", Stream.concat(features, Stream.of("(intercept)")).toList());
  }

  /** Returns the positions of the nonzero values. */
  public static int[] nonzeros(double[] values) {
    return IntStream.range(0, values.length).filter(j -> values[j] != 0).toArray();
  }

  /** Lists the chosen values that are largest in size, and counts the rest. */
  public static String largest(int[] chosen, IntFunction<String> names, double[] values) {
    if (chosen.length == 0) {
      return "none";
    }
    return Arrays.stream(chosen)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(values[j])))
        .limit(SHOWN)
        .map(j -> names.apply(j) + " (" + Hyperplane.rounded(values[j]) + ")")
        .collect(Collectors.joining(", ", "", rest(chosen.length)));
  }

  /** Quotes the first few labels, and counts the rest. */
  static String quoted(List<String> labels) {
    return labels.stream()
        .limit(SHOWN)
        .map(label -> "'" + label + "'")
        .collect(Collectors.joining(", ", "", rest(labels.size())));
  }

  private static String rest(int count) {
    return count > SHOWN ? " and " + (count - SHOWN) + " more" : "";
  }
}
