package io.smartcd.io.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
  @TempDir private Path folder;

  @Test
  void anUnfinishedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    try (AtomicFile out = AtomicFile.create(file)) {
      out.writer().write("new".repeat(100_000));
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("model");
  }

  @Test
  void aLinkIsWrittenThroughAndStaysALink() throws IOException {
    Path file = Files.writeString(folder.resolve("model"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    try (AtomicFile out = AtomicFile.create(link)) {
      out.writer().write("new");
      out.commit();
    }
    assertThat(link).isSymbolicLink();
    assertThat(file).hasContent("new");
  }
}
