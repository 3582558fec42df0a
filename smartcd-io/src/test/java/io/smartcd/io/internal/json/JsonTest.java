package io.smartcd.io.internal.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.io.internal.file.Source;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @Test
  void numbersAndTextSurviveExactly() throws IOException {
    double[] numbers = {0.1 + 0.2, -Double.MIN_VALUE, Double.MAX_VALUE};
    StringWriter text = new StringWriter();
    Json.write(
        Document.builder().put("x", numbers).put("t", "é\"\n").put("none", Double.NaN).build(),
        text);
    Document read = read(text.toString());
    assertThat(read.numbers("x")).containsExactly(numbers);
    assertThat(read.text("t")).isEqualTo("é\"\n");
    assertThat(read.has("none")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{} {}",
        "{\"a\":1,\"a\":2}",
        "{\"a\":[1,",
        "{\"a\":NaN}",
        "{\"a\":1e999}"
      })
  void malformedJsonIsRefusedWithItsLine(String text) {
    assertThatThrownBy(() -> read("\n" + text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("file: line 2: ");
  }

  @Test
  void deepNestingIsRefused() {
    assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100_000))).hasMessageContaining("depth");
  }

  @Test
  void aWrongTypeIsReportedWithItsPath() {
    assertThatThrownBy(() -> read("{\"a\":[{},{\"b\":\"1\"}]}").documents("a").get(1).number("b"))
        .hasMessage("$.a[1].b: expected a number");
  }

  private static Document read(String text) {
    return Json.read(
        Source.of(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "file"));
  }
}
