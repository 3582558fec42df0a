package io.smartcd.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Provider;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Examples of every registered provider, made from its parameters so that none can be left out. */
final class BuiltIns {
  static final int LENGTH = 6;

  /** An ordinary value of each parameter, then values at the edges. */
  private static final Map<String, List<Object>> VALUES =
      Map.ofEntries(
          Map.entry("weight", List.of(0.7, 0, 30)),
          Map.entry("target", List.of(0.3, new double[] {1, -2, 0, 0.1, 5, -0.7})),
          Map.entry("power", List.of(1.5, 1.01, 1.99)),
          Map.entry("class", List.of(2, 0)),
          Map.entry("label", List.of(1, -1)),
          Map.entry("threshold", List.of(0.6, 0.05)),
          Map.entry("quantile", List.of(0.2, 0, 1)),
          Map.entry("epsilon", List.of(0.2, 0)),
          Map.entry("l1-ratio", List.of(0.3, 0, 1)),
          Map.entry("groups", List.of(new double[] {3, 1, 2}, new double[] {6})),
          Map.entry("count", List.of(2, 1, 6)),
          Map.entry("weights", List.of(new double[] {0.9, 0.5, 0.5, 0.3, 0.1, 0}, new double[6])),
          Map.entry("rows", List.of(2, 3, 6)),
          Map.entry("value", List.of(0.3, 0, -2)),
          Map.entry("lower", List.of(-0.4, 0.9, Double.NEGATIVE_INFINITY)),
          Map.entry("upper", List.of(0.9, Double.POSITIVE_INFINITY)),
          Map.entry("radius", List.of(0.8, 0)),
          Map.entry("total", List.of(1.5, 0.01)),
          Map.entry("normal", List.of(new double[] {1, -2, 0, 0.5, 1, 3})),
          Map.entry("q", List.of(secondDifferences())));

  private BuiltIns() {}

  /** Returns the ordinary value of every parameter. */
  static Map<String, Object> ordinary(Provider provider) {
    assertThat(VALUES.keySet())
        .containsAll(provider.parameters().stream().map(Parameter::name).toList());
    Map<String, Object> arguments = new HashMap<>();
    provider.parameters().forEach(p -> arguments.put(p.name(), VALUES.get(p.name()).get(0)));
    return arguments;
  }

  /** Returns the ordinary arguments, then each edge that the provider's rules allow. */
  static Stream<Map<String, Object>> variations(Provider provider) {
    List<Map<String, Object>> all = new ArrayList<>(List.of(ordinary(provider)));
    for (Parameter<?> parameter : provider.parameters()) {
      for (Object edge : VALUES.get(parameter.name()).stream().skip(1).toList()) {
        if (allows(parameter, edge)) {
          all.add(ordinary(provider));
          all.get(all.size() - 1).put(parameter.name(), edge);
        }
      }
    }
    return all.stream();
  }

  private static boolean allows(Parameter<?> parameter, Object value) {
    if (value instanceof double[] entries && parameter.type() == Parameter.Type.NUMBER) {
      return Arrays.stream(entries).allMatch(entry -> allows(parameter, entry));
    }
    try {
      return parameter.check(value) != null;
    } catch (InvalidInputException e) {
      return false;
    }
  }

  private static Matrix secondDifferences() {
    SparseMatrixBuilder q = Matrix.sparse(LENGTH, LENGTH);
    IntStream.range(1, LENGTH)
        .forEach(i -> q.add(i, i, 1).add(i - 1, i - 1, 1).add(i, i - 1, -1).add(i - 1, i, -1));
    return q.build();
  }
}
