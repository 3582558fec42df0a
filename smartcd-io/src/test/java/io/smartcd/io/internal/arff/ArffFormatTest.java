package io.smartcd.io.internal.arff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.Plugins;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArffFormatTest {
  private final FormatProvider format = Plugins.load().formats().get("arff");

  private List<String> read(String text) throws IOException {
    return Recording.of(format, text.getBytes(UTF_8), Map.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsDenseRowsInAnyEncoding(String encoding) throws IOException {
    byte[] file =
        """
        \uFEFF% a comment
        @RELATION r
        @attribute 'the x' REAL [0,10]
        @attribute grade{1, 2,3} % levels
        @attribute s string
        @data
        1.5, 2, 'été, l\\'an\\t5\\% \\101\\u0042' % a note
        ? 3 "?",
        """
            .getBytes(encoding);
    assertThat(format.recognises(file)).isTrue();
    assertThat(Recording.of(format, file, Map.of()))
        .containsExactly(
            "[the x, grade, s] [grade]",
            "7 {0=1.5, 1='2', 2='été, l'an\t5% AB'}",
            "8 {0='', 1='3', 2='?'}");
  }

  @Test
  void aSparseRowOmitsFirstLevels() throws IOException {
    assertThat(
            read(
                """
                @attribute x numeric
                @attribute a {0,1}
                @attribute b {1,0}
                @attribute c {TRUE,FALSE}
                @attribute d {red,blue}
                @data
                {}
                {4 blue, 0 ?, 1 1, 2 0}
                """))
        .containsExactly(
            "[x, a, b, c, d] [d]",
            "7 sparse {2='1', 3='TRUE', 4='red'}",
            "8 sparse {0='', 1=1.0, 2=0.0, 3='TRUE', 4='blue'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | 2024-02-29T13:30:00 | 2024-02-29T13:30:00
          dd/MM/yy | 01/02/70 | 1970-02-01
          yyyy-MM-dd | 1500-03-01 | 1500-03-01
          "d MMM yyyy HH:mm Z" | "1 Mar 2024 00:30 +0100" | 2024-02-29T23:30:00
          """)
  void datesBecomeIsoText(String pattern, String value, String iso) throws IOException {
    assertThat(read("@attribute t date " + (pattern == null ? "" : pattern) + "\n@data\n" + value))
        .endsWith("3 {0='" + iso + "'}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          numeric | 1f | line 3: attribute 'x': '1f' is not a finite number
          numeric | 7.9% | line 3: attribute 'x': '7.9%' is not
          {a,b} | c | line 3: attribute 'x': 'c' is not one of its levels
          date yyyy-MM-dd | 2023-02-29 | line 3: attribute 'x': '2023-02-29' is not a date
          date qq | 1 | line 1: 'qq' is not a pattern
          numeric | 1, {2} | line 3: instance weights
          numeric | {0 1}, {2} | line 3: instance weights
          numeric {2} | 1 | line 1: 'x' has an attribute weight
          relational | 1 | line 1: 'x' is a relational attribute
          float | 1 | line 1: 'x' has the unknown type
          {a,b | a | line 1: a level or the closing brace is absent
          numeric | 1,2 | line 3: it has more values
          numeric | ,1 | line 3: a value is absent
          numeric | {1 1} | line 3: '1' is not an index
          numeric | {0 1, 0 2} | line 3: index 0 comes twice
          string | "open | line 3: a quote is not closed
          """)
  void refusesWithTheLine(String type, String row, String message) {
    assertThatThrownBy(() -> read("@attribute x " + type + "\n@data\n" + row))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void readsTheLogicalColumnsOfR() throws IOException {
    assertThat(read("@attribute b numeric\n@data\nTRUE")).endsWith("3 {0='TRUE'}");
  }

  @Test
  void refusesOtherFiles() {
    assertThat(format.recognises("@relations,y\n1,2".getBytes(UTF_8))).isFalse();
    assertThatThrownBy(() -> read("")).hasMessageContaining("no @data");
    assertThatThrownBy(() -> read("@relation r\nabc\0")).hasMessageStartingWith("line 2: it holds");
  }
}
