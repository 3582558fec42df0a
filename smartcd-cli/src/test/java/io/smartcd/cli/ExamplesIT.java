package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the commands and the Java examples of the pages on problems and on tuning. */
class ExamplesIT {
  private static final String PROGRAM =
      """
      import io.smartcd.api.*;
      import io.smartcd.api.data.*;
      import io.smartcd.core.*;
      import io.smartcd.io.*;
      import io.smartcd.problems.*;
      import io.smartcd.prox.*;
      import java.nio.file.Path;

      class Examples {
        public static void main(String[] arguments) throws Exception {
          %s
        }
      }
      """;

  @TempDir private Path folder;

  @BeforeEach
  void copyTheExamples() throws IOException {
    Path copies = Files.createDirectory(folder.resolve("examples"));
    for (File file : Checkout.example("").toFile().listFiles(File::isFile)) {
      Files.copy(file.toPath(), copies.resolve(file.getName()));
    }
  }

  @Test
  void everyJavaExampleCompilesAndRuns() throws Exception {
    String body =
        blocks("java").stream().map(block -> "{\n" + block + "}\n").collect(Collectors.joining());
    Path source = Files.writeString(folder.resolve("Examples.java"), PROGRAM.formatted(body));
    Run run =
        Run.process(
            folder,
            Map.of(),
            Checkout.JAVA,
            "-cp",
            Checkout.ROOT.resolve("smartcd-cli/target/lib") + "/*",
            source);
    assertThat(run.code()).as(run.err()).isZero();
  }

  static Stream<String> commands() throws IOException {
    return blocks("sh").stream().flatMap(String::lines);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandEndsOptimal(String command) throws Exception {
    String[] words = command.replaceFirst(" *#.*", "").split(" ");
    words[0] = Checkout.ROOT.resolve(words[0]).toString();
    Run run = Run.process(folder, Map.of(), (Object[]) words);
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).contains("optimal");
  }

  /** Returns the code blocks of a language, of which each page must have one. */
  private static List<String> blocks(String language) throws IOException {
    List<File> pages =
        new ArrayList<>(List.of(Checkout.ROOT.resolve("docs/problems").toFile().listFiles()));
    pages.add(Checkout.ROOT.resolve("docs/tuning.md").toFile());
    List<String> blocks = new ArrayList<>();
    for (File page : pages) {
      List<String> own =
          Pattern.compile("(?s)```" + language + "\n(.*?)```")
              .matcher(Files.readString(page.toPath()))
              .results()
              .map(match -> match.group(1))
              .toList();
      assertThat(own).as("the %s examples of %s", language, page).isNotEmpty();
      blocks.addAll(own);
    }
    return blocks;
  }
}
