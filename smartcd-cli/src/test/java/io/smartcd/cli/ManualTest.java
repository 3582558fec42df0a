package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual against the product. */
class ManualTest {
  @Test
  void theOperatorsPageHasARowWithTheParametersOfEachProvider() throws IOException {
    Map<String, List<String>> documented = new TreeMap<>();
    for (String line : Files.readAllLines(Checkout.ROOT.resolve("docs/operators.md"))) {
      String[] cells = line.split("(?<!\\\\)\\|");
      if (cells.length == 4 && cells[1].matches(" `[a-z0-9-]+` ")) {
        documented.put(quoted(cells[1]).get(0), quoted(cells[3]));
      }
    }
    Map<String, List<String>> registered = new TreeMap<>();
    Stream.concat(Plugins.load().losses().all().stream(), Plugins.load().operators().all().stream())
        .forEach(
            p -> registered.put(p.name(), p.parameters().stream().map(Parameter::name).toList()));
    assertThat(documented).isEqualTo(registered);
  }

  @Test
  void thePluginPageQuotesTheExamplePlugin() throws IOException {
    StringBuilder sources = new StringBuilder();
    try (Stream<Path> files = Files.walk(Checkout.example("plugin/src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        sources.append(Files.readString(file));
      }
    }
    for (String block : Checkout.codeBlocks(Path.of("docs/plugins.md"), "java")) {
      // The example has no format of tables.
      if (!block.contains("TableSink")) {
        assertThat(sources).contains(block.split(" *\\.\\.\\.\n"));
      }
    }
  }

  @Test
  void theCustomPagesFileSolves() throws IOException {
    String file = Checkout.codeBlocks(Path.of("docs/problems/custom.md"), "json").get(0);
    assertThat(Run.withInput(file, "solve", "custom", "-").out()).contains("optimal");
  }

  @Test
  void everyOptionOfEveryProblemIsDocumented() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages()) {
      manual.append(Files.readString(page));
    }
    for (ProblemProvider problem : Plugins.load().problems().all()) {
      String help =
          Run.of("solve", problem.name(), "--help").out()
              + Run.of("tune", problem.name(), "--help").out();
      assertThat(manual)
          .contains(
              Pattern.compile("--[A-Za-z][a-z0-9-]*")
                  .matcher(help)
                  .results()
                  .map(MatchResult::group)
                  .toList());
    }
  }

  @Test
  void everyLinkHasItsFileAndHeading() throws IOException {
    for (Path page : pages()) {
      Matcher link =
          Pattern.compile("]\\((?!https:)([^)#]*)#?([^)]*)\\)").matcher(Files.readString(page));
      while (link.find()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertThat(target).as("a link of %s", page).exists();
        if (!link.group(2).isEmpty()) {
          assertThat(anchors(target)).as("a link of %s", page).contains(link.group(2));
        }
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9 -]", "")
                    .strip()
                    .replace(' ', '-'))
        .toList();
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(Checkout.ROOT.resolve("docs"));
        Stream<Path> top = Files.list(Checkout.ROOT)) {
      return Stream.concat(top, docs).filter(file -> file.toString().endsWith(".md")).toList();
    }
  }

  private static List<String> quoted(String cell) {
    return Pattern.compile("`([^`]+)`")
        .matcher(cell)
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
