package io.smartcd.io.internal.json;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Point;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.file.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The points of an unfinished solve, with the identity of the problem that they belong to. */
public final class CheckpointFile {
  private static final String FORMAT = "smartcd-checkpoint";
  private static final int VERSION = 1;

  private CheckpointFile() {}

  /** Writes the file. A failure leaves any earlier file whole. */
  public static void write(Path file, Document identity, List<Point> points) throws IOException {
    Document document =
        Document.builder()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("identity", identity)
            .put("points", StoredPoints.of(points))
            .build();
    AtomicFile.write(file, out -> Json.write(document, out));
  }

  /**
   * Returns the points.
   *
   * @throws InvalidInputException if the file is not a checkpoint with this identity
   */
  public static List<Point> read(Path file, Document identity) {
    Document document = Json.read(Source.of(file));
    try {
      Require.that(
          FORMAT.equals(document.value("format")),
          "not a checkpoint; name a file that does not exist yet");
      int version = document.integer("version");
      Require.that(
          version == VERSION,
          "the checkpoint has format version %s, and this release reads version %s; upgrade"
              + " SMART-CD",
          version,
          VERSION);
      requireSame(document.document("identity"), identity);
      return StoredPoints.in(document);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static void requireSame(Document saved, Document wanted) {
    Set<String> keys = new LinkedHashSet<>(wanted.keys());
    keys.addAll(saved.keys());
    for (String key : keys) {
      Require.that(
          Objects.deepEquals(saved.value(key), wanted.value(key)),
          "the checkpoint is of another problem (the difference is in: %s); delete it to start"
              + " afresh, or name another file",
          key);
    }
  }
}
