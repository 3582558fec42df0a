package io.smartcd.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** A model file of LIBSVM or LIBLINEAR: lines of a key and its values, a marker, and a body. */
record ModelText(Map<String, List<String>> header, List<String> body) {
  static ModelText read(Path file, String marker) throws IOException {
    List<String> lines = Files.readAllLines(file).stream().map(String::strip).toList();
    int end = lines.indexOf(marker);
    if (end < 0) {
      throw new Unavailable("the peer's model file has no line '" + marker + "'");
    }
    return new ModelText(
        lines.subList(0, end).stream()
            .map(line -> List.of(line.split(" ")))
            .collect(
                Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size()))),
        lines.subList(end + 1, lines.size()));
  }

  double number(String key, int position) {
    return Double.parseDouble(Objects.requireNonNull(header.get(key), key).get(position));
  }

  /** Returns +1 if positive scores mean the larger label, else −1. They mean the first listed. */
  double orientation() {
    return Math.signum(number("label", 0) - number("label", 1));
  }
}
