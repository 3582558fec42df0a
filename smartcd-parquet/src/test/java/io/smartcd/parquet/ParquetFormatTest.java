package io.smartcd.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.plugin.Plugins;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files come from generate.py. */
class ParquetFormatTest {
  static byte[] file(String name) throws IOException {
    try (InputStream in = ParquetFormatTest.class.getResourceAsStream("/" + name + ".parquet")) {
      return in.readAllBytes();
    }
  }

  static List<String> read(byte[] file) throws IOException {
    return Recording.of(new ParquetFormat(), file, Map.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "gzip", "zstd", "lz4", "checksums", "version2"})
  void everyLayoutGivesTheSameRows(String name) throws IOException {
    assertThat(read(file(name)))
        .containsExactly(
            "[x, n, w] []",
            "1 {0=0.5, 1=1.0, 2='a'}",
            "2 {0='', 1=2.0, 2='b'}",
            "3 {0=2.5, 1=3.0, 2='a'}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"types", "types-old"})
  void readsEveryFlatType(String name) throws IOException {
    List<String> lines = read(file(name));
    assertThat(lines.get(1))
        .isEqualTo(
            "1 {0=-8.0, 1=4.294967295E9, 2='18446744073709551615', 3='9007199254740993', 4=-1.5,"
                + " 5=0.25, 6=-12.34, 7='true', 8='2024-02-29', 9='13:30:00',"
                + " 10='1969-12-31T23:59:58.5', 11='1969-12-31T23:59:58.5', 12='été',"
                + " 13='bytes ff00', 14='00000000-0000-0000-0000-000000000001', 15=''}");
    assertThat(lines.get(2)).matches("2 \\{(\\d+=''(, )?){16}}");
  }

  @Test
  void passesOverNestedColumnsAndRowNames() throws IOException {
    assertThat(read(file("nested")))
        .containsExactly("[l, s, y] []", "1 {0='a list', 1='a record', 2=7.0}");
    assertThat(read(file("indexed"))).containsExactly("[y] []", "1 {0=7.0}");
  }

  @Test
  void isFoundAndKnowsItsSignature() throws IOException {
    assertThat(Plugins.load().formats().get("parquet").recognises(file("none"))).isTrue();
    assertThat(new ParquetFormat().recognises("PAR1,PAR2\n1,2\n".getBytes(UTF_8))).isFalse();
  }
}
