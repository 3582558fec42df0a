package io.smartcd.io.internal.json;

import io.smartcd.api.Point;
import io.smartcd.api.data.Document;
import java.util.List;

/** The {@code points} of a model or a checkpoint. */
public final class StoredPoints {
  private StoredPoints() {}

  /** Returns the stored form. */
  public static List<Document> of(List<Point> points) {
    return points.stream()
        .map(
            point ->
                Document.builder()
                    .put("x", point.x())
                    .put("y", point.y())
                    .put("lossSlopes", point.lossSlopes())
                    .build())
        .toList();
  }

  /** Returns those of a file's document. */
  public static List<Point> in(Document file) {
    return file.documents("points").stream()
        .map(p -> Point.of(p.numbers("x"), p.numbers("y"), p.numbers("lossSlopes")))
        .toList();
  }
}
