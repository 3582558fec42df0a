package io.smartcd.io;

import io.smartcd.api.data.Dataset;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Small tables for tests, whose lines are apart by {@code //}. */
final class Tables {
  final List<String> warnings = new ArrayList<>();
  final ReadOptions.Builder options = ReadOptions.builder().warnings(warnings::add);

  Dataset read(String lines) {
    return Datasets.read(stream(lines), "t.csv", options.build());
  }

  static ByteArrayInputStream stream(String lines) {
    return new ByteArrayInputStream(lines.replace("//", "\n").getBytes(StandardCharsets.UTF_8));
  }

  static double[] column(Dataset data, String name) {
    int j = data.columns().names().indexOf(name);
    return IntStream.range(0, data.features().rows())
        .mapToDouble(i -> data.features().get(i, j))
        .toArray();
  }
}
