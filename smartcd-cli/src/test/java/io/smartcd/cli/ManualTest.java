package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  private static List<String> quoted(String cell) {
    return Pattern.compile("`([^`]+)`")
        .matcher(cell)
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
