package io.smartcd.bench.suite;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A list of races from a JSON file.
 *
 * @param folder where the file is, or null for the built-in suite
 */
public record Suite(String title, boolean quick, List<Race> races, @Nullable Path folder) {
  private static final String BUILT_IN = "paper";

  /** Reads a file, or {@code paper}. */
  public static Suite read(String name, boolean quick) {
    boolean builtIn = name.equals(BUILT_IN);
    Source source =
        builtIn
            ? Source.of(Objects.requireNonNull(Suite.class.getResourceAsStream("paper.json")), name)
            : Source.of(Path.of(name));
    Document document = Json.read(source);
    try {
      document.requireOnly(List.of("title", "races"));
      Map<String, List<Document>> layersByName = new HashMap<>();
      List<Race> races = new ArrayList<>();
      for (Document own : document.documents("races")) {
        List<Document> layers = new ArrayList<>(List.of(own));
        if (own.has("like")) {
          layers.addAll(
              Optional.ofNullable(layersByName.get(own.text("like")))
                  .orElseThrow(
                      () ->
                          own.invalid(
                              "like",
                              Spelling.unknown(
                                  "earlier race", own.text("like"), layersByName.keySet()))));
        }
        if (!own.text("name").matches("[\\w-]+")
            || layersByName.put(own.text("name"), layers) != null) {
          throw own.invalid("name", "expected letters, digits and hyphens that no other race has");
        }
        races.add(Race.of(layers, quick));
      }
      return new Suite(
          document.has("title") ? document.text("title") : name,
          quick,
          races,
          builtIn ? null : Path.of(name).toAbsolutePath().getParent());
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name + ": " + e.getMessage(), e);
    }
  }
}
