package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Files of the checkout, and of the optional folder of public data beside it. */
final class Checkout {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private Checkout() {}

  static Path example(String name) {
    return ROOT.resolve("examples").resolve(name);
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
