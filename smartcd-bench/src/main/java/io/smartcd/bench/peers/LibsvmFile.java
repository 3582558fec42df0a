package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Lines;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes two classes in LIBSVM's text format: labels −1 and +1, and column j as index j + 1. */
final class LibsvmFile {
  private LibsvmFile() {}

  static Path write(Dataset data, Path file) throws IOException {
    Targets targets = data.targets().orElseThrow();
    if (targets.classes().size() != 2) {
      throw new Unavailable("it has " + targets.classes().size() + " classes, not two");
    }
    int[] classes = targets.classIndices();
    Lines rows = Lines.rowsOf(data.features());
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < rows.count(); i++) {
        StringBuilder line = new StringBuilder(classes[i] == 1 ? "+1" : "-1");
        for (int k = 0; k < rows.entries(i); k++) {
          if (rows.value(i, k) != 0) {
            line.append(' ').append(rows.index(i, k) + 1).append(':').append(rows.value(i, k));
          }
        }
        out.append(line).append('\n');
      }
    }
    return file;
  }
}
