package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Files of the checkout, and of the optional folder of public data beside it. */
final class Checkout {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private Checkout() {}

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
  }

  /** Returns a page's code blocks of a language, of which it must have one. */
  static List<String> codeBlocks(Path page, String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(ROOT.resolve(page)))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).as("the %s examples of %s", language, page).isNotEmpty();
    return blocks;
  }

  /** Skips the test if the folder is absent, or fails it when CI is true. */
  static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    if ("true".equals(System.getenv("CI"))) {
      assertThat(file).exists();
    }
    assumeTrue(Files.exists(file), "../shared is absent");
    return file;
  }
}
