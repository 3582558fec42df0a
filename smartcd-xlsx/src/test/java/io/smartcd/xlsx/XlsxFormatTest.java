package io.smartcd.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.Plugins;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The workbooks come from generate.py. */
class XlsxFormatTest {
  private final FormatProvider format = Plugins.load().formats().get("xlsx");

  @ParameterizedTest
  @ValueSource(strings = {"cells", "cells-1904"})
  void readsTheFirstVisibleSheet(String name) throws IOException {
    assertThat(format.recognises(file(name))).isTrue();
    assertThat(read(file(name)))
        .containsExactly(
            "1 {1='Title'}",
            "3 {1='north', 2=1.5, 3='true'}",
            "4 {1='north', 2='rich', 3='a\rb'}",
            "5 {1=3.0, 2='#DIV/0!', 3='a'}",
            "6 {1='2024-02-29', 2='2024-02-29T13:30:00', 3='06:15:00'}");
  }

  @Test
  void choosesASheetByName() throws IOException {
    assertThat(Recording.of(format, file("cells"), Map.of("sheet", "notes")))
        .containsExactly("1 {0='note'}");
    assertThatThrownBy(() -> Recording.of(format, file("cells"), Map.of("sheet", "x")))
        .hasMessage("there is no sheet 'x'; the sheets are 'Notes', 'Data'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zeros", "uncalculated"})
  void refusesFormulasWithoutValues(String name) throws IOException {
    assertRefused(file(name), "cell B1 holds a formula that was never calculated");
  }

  @Test
  void readsInlineStringsAndCellsWithoutAddresses() throws IOException {
    String row = "<row><c t='inlineStr'><is><r><t>a</t></r><r><t>b</t></r></is></c>";
    assertThat(read(withRows((row + "<c><v>2</v></c><c t='str'><f>x</f><v/></c></row>").repeat(2))))
        .containsExactly("1 {0='ab', 1=2.0}", "2 {0='ab', 1=2.0}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          General | 59 |
          [Red]0.00E+00 | 59 |
          0 "days" | 59 |
          0.0\\ \\m | 59 |
          [h]:mm | 59 |
          mmm | 59 | 1900-02-28
          [$-409]d/m/yy;@ | 61 | 1900-03-01
          yyyy\\-mm\\-dd | 61.5 | 1900-03-01T12:00:00
          mm:ss.0 | 0.5 | 12:00:00
          h:mm AM/PM | 0.25 | 06:00:00
          """)
  void tellsDatesFromNumbers(String code, double value, String iso) {
    assertThat(NumberStyle.of(164, code).iso(value, false)).isEqualTo(iso);
  }

  @Test
  void refusesWhatTheHeapCannotHold() throws IOException {
    assertRefused(withSheet("<w><dimension ref='A1:XFD1048576'/></w>"), "1048576 rows");
    assertRefused(withRows("<row><c r='XFD1'><v>1</v></c></row>".repeat(5000)), "16384 columns");
    assertRefused(withRows("<row><c r='ZZZZZZ1'/></row>"), "outside the columns");
    assertRefused(withRows("<row><c t='s'><v>2000000000</v></c></row>"), "string that is absent");
    assertRefused(withSheet(" ".repeat(30 << 20)), "decompression bomb");
  }

  @Test
  void refusesEntitiesEncryptionAndOtherFiles() throws IOException {
    assertRefused(withSheet("<!DOCTYPE w [<!ENTITY e SYSTEM 'absent'>]><w>&e;</w>"), "DOCTYPE");
    assertRefused(HexFormat.of().parseHex("d0cf11e0a1b11ae1"), "encrypted");
    assertRefused(new byte[0], "not an xlsx workbook");
    assertRefused(Arrays.copyOf(file("cells"), 3000), "cut short");
  }

  @Test
  void damageIsRefusedOrHarmless() throws IOException {
    byte[] whole = file("cells");
    List<String> expected = read(whole);
    for (int at = 0; at < whole.length; at += 5) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x55;
      try {
        assertThat(read(damaged)).as("byte %d", at).isEqualTo(expected);
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageContaining("workbook");
      }
    }
  }

  private List<String> read(byte[] file) throws IOException {
    return Recording.of(format, file, Map.of());
  }

  private void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static byte[] file(String name) throws IOException {
    try (InputStream in = XlsxFormatTest.class.getResourceAsStream("/" + name + ".xlsx")) {
      return in.readAllBytes();
    }
  }

  private static byte[] withRows(String rows) throws IOException {
    return withSheet("<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
  }

  private static byte[] withSheet(String xml) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(file("zeros")));
        ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        out.write(entry.getName().endsWith("sheet1.xml") ? xml.getBytes(UTF_8) : in.readAllBytes());
      }
    }
    return bytes.toByteArray();
  }
}
