package io.smartcd.bench.suite;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a race's data: the first of its inputs whose files exist, or that can be generated. */
public final class Sources implements Closeable {
  /** An input, with its files if they were found, and a notice if it stands in for another. */
  record Choice(Document input, List<Path> files, String notice) {
    String description() {
      return input.text("label") + (notice.isEmpty() ? "" : ". " + notice);
    }
  }

  private static final int DEEPEST = 3;

  private final @Nullable Path data;
  private final @Nullable Path beside;
  private final Map<Synthetic, List<Path>> generated = new HashMap<>();
  private final Path scratch = Files.createTempDirectory("smartcd-bench");
  private final Thread cleanup = new Thread(this::deleteScratch);

  /** Takes the folder of {@code --data}, and the suite's own. */
  public Sources(@Nullable Path data, @Nullable Path beside) throws IOException {
    this.data = data;
    this.beside = beside;
    Runtime.getRuntime().addShutdownHook(cleanup);
  }

  Choice choose(Race race) throws IOException {
    for (Document input : race.inputs()) {
      input.requireOnly(List.of("label", "files", "synthetic", "problem", "substitute"));
      Require.that(
          !input.texts("problem").isEmpty() && !input.text("label").isBlank(),
          "each input of race %s needs a label and a problem",
          race.name());
      List<String> names = input.has("files") ? input.texts("files") : List.of();
      List<Path> files = new ArrayList<>();
      for (String name : names) {
        find(name).ifPresent(files::add);
      }
      if (files.size() == names.size()) {
        boolean substitute = input.has("substitute") && input.flag("substitute");
        String remedy =
            race.download().isEmpty() || input.equals(race.inputs().get(0))
                ? ""
                : " For the real data, give --data: " + race.download();
        return new Choice(input, files, substitute ? "This is a substitute." + remedy : "");
      }
    }
    throw new InvalidInputException(
        "race "
            + race.name()
            + ": its files are neither beside the suite nor under --data. "
            + race.download());
  }

  /** Returns the problem's words, with each {0}, {1} and so on replaced by that file. */
  List<String> words(Choice choice, List<String> arguments) throws IOException {
    List<Path> files =
        choice.input().has("synthetic")
            ? generate(Synthetic.of(choice.input().document("synthetic")))
            : choice.files();
    List<String> words = new ArrayList<>(choice.input().texts("problem"));
    words.addAll(arguments);
    IntStream.range(0, files.size())
        .forEach(
            k -> words.replaceAll(word -> word.replace("{" + k + "}", files.get(k).toString())));
    return words;
  }

  @Override
  public void close() {
    Runtime.getRuntime().removeShutdownHook(cleanup);
    deleteScratch();
  }

  /** Returns a folder for files that last until this is closed. */
  public Path scratch() {
    return scratch;
  }

  /** Returns the files of a recipe, which are written once. */
  public List<Path> generate(Synthetic recipe) throws IOException {
    List<Path> files = generated.get(recipe);
    if (files == null) {
      files = recipe.write(scratch, "set" + generated.size());
      generated.put(recipe, files);
    }
    return files;
  }

  /** Returns the file of this name, plain or compressed. */
  public Optional<Path> find(String name) throws IOException {
    if (beside != null && Files.isRegularFile(beside.resolve(name))) {
      return Optional.of(beside.resolve(name));
    }
    if (data == null) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.walk(data.toRealPath(), DEEPEST)) {
      return files
          .filter(
              file ->
                  Files.isRegularFile(file)
                      && file.toFile()
                          .getName()
                          .matches(Pattern.quote(name) + "(\\.gz|\\.bz2|\\.xz)?"))
          .sorted()
          .findFirst();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void deleteScratch() {
    Stream.ofNullable(scratch.toFile().listFiles()).flatMap(Arrays::stream).forEach(File::delete);
    scratch.toFile().delete();
  }
}
