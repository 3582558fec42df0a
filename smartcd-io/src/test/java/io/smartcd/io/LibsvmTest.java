package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LibsvmTest {
  private static final String CLEAN = "1 1:0.5 3:-2\n-1 2:1e3\n1\n";
  private static final double[][] ROWS = {{0.5, 0, -2}, {0, 1000, 0}, {0, 0, 0}};

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "1 1:0.5 3:-2#why\n-1 2:1e3#\n1\n",
        "+1 1:.5 3:-2.\r\n-1.0 2:1E+3\r\n\r\n1.0",
        "1 3:-2 1:0.5\r-1 2:+1000\r1\r",
        "# note\n  1\tqid:7\t1:0.5 3:-2 # why\n\n-1 qid:7 1:0 2:1000 \n1 #\n",
        "\uFEFF1 0:0.5 2:-2\n-1 1:1000\n1\n\032"
      })
  void everyOrdinarySpellingGivesTheSameData(String text) {
    assertClean(read(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM"})
  void wideEncodingsAreRead(String encoding) {
    assertClean(read(CLEAN.getBytes(Charset.forName(encoding))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void compressionIsFoundByContentAndACutFileIsRefused(String format) throws IOException {
    byte[] packed = compress(format, CLEAN.getBytes(StandardCharsets.UTF_8));
    assertClean(read(packed));
    assertThatThrownBy(() -> read(Arrays.copyOf(packed, packed.length - 9)))
        .isInstanceOf(InvalidInputException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void wordsAreLabelsInAlphabeticalOrder(String encoding) {
    Targets targets =
        read("thé 1:1\ncafé 1:2\n".getBytes(Charset.forName(encoding))).targets().orElseThrow();
    assertThat(targets.classes()).containsExactly("café", "thé");
    assertThat(targets.classIndices()).containsExactly(1, 0);
  }

  @Test
  void aWordIsOneLabelHoweverItsAccentIsStored() {
    assertThat(
            read("thé 1:1\nthe\u0301 1:2\n\uFEFFthé 1:3\nC# 1:4\n")
                .targets()
                .orElseThrow()
                .classes())
        .containsExactly("C#", "thé");
  }

  @Test
  void rowsMayAllLackLabels() {
    assertThat(read("1:1 2:2\n2:3\n").targets()).isEmpty();
  }

  @Test
  void hugeIndicesCostNoMemory() {
    Dataset data = read("1 999999999999:2 5:1\n-1 2000000000:3 5:4\n");
    assertThat(data.columns().toDocument().numbers("indices"))
        .containsExactly(5, 2e9, 999999999999.0);
    assertThat(data.features().times(new double[] {1, 10, 100})).containsExactly(201, 34);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.9})
  void aFileLargerThanEveryBufferIsReadExactly(double fill) {
    Random random = new Random(1);
    double[][] rows = new double[3000][400];
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < rows.length; i++) {
      text.append(i % 2);
      for (int j = 0; j < 400; j++) {
        if (random.nextDouble() < fill) {
          rows[i][j] = i < 2000 ? 1 : random.nextGaussian();
          text.append(' ').append(j + 1).append(':').append(rows[i][j]);
        }
      }
      text.append("\r\n");
    }
    assertThat(Arrays.deepEquals(entries(read(text.toString()).features()), rows)).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1 2:1 2:3|index 2 appears twice",
        "1 5:1 2:1 5:0|index 5 appears twice",
        "1 2:abc|the value in '2:abc'",
        "1 2:|the value in '2:'",
        "1 2:1,5|the value in '2:1,5'",
        "1 2:NaN|not a finite number",
        "1 2:1e999|not a finite number",
        "1 2:1f|not a finite number",
        "1 2:0x1p3|not a finite number",
        "1 2:1\u00a03:1|<U+00A0>",
        "1 -2:1|the index in '-2:1'",
        "1 1.5:1|the index in '1.5:1'",
        "1 2 3|'2' is not index:value",
        "nan 2:1|the label 'nan'",
        "1,2 2:1|multi-label LIBSVM files are not supported",
        "1, 2 2:1|multi-label",
        "1,2,3|not one label; a LIBSVM line has blanks",
        "oops|a word as its label, but line 1 has a number",
        "2:1 3:1|no label, but line 1"
      })
  void aMalformedLineIsRefusedWithItsNumber(String line, String cause) {
    assertThatThrownBy(() -> read("1 1:1\r\n\r\n" + line + "\n-1 1:2\n"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("data: line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void filesThatHoldNoDataAreRefused(@TempDir Path folder) {
    assertThatThrownBy(() -> read("")).hasMessageContaining("no rows");
    assertThatThrownBy(() -> read("1\n-1\n")).hasMessageContaining("no row has a feature");
    assertThatThrownBy(() -> read("1 1:1\n\0\0\0")).hasMessageContaining("not a text file");
    assertThatThrownBy(() -> Datasets.read(folder)).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> Datasets.read(folder.resolve("absent")))
        .hasMessageEndingWith("absent: no such file or folder");
  }

  @ParameterizedTest
  @ValueSource(chars = {'7', ' ', '\n', '#'})
  void endlessInputIsRefused(char repeated) {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return repeated;
          }
        };
    assertThatThrownBy(() -> Datasets.read(endless, "data"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("over");
  }

  private static void assertClean(Dataset data) {
    assertThat(entries(data.features())).isDeepEqualTo(ROWS);
    assertThat(data.targets().orElseThrow().numbers()).containsExactly(1, -1, 1);
  }

  private static double[][] entries(Matrix matrix) {
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    matrix.forEachNonzero((i, j, value) -> rows[i][j] = value);
    return rows;
  }

  private static byte[] compress(String format, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(format, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static Dataset read(String text) {
    return read(text.getBytes(StandardCharsets.UTF_8));
  }

  private static Dataset read(byte[] bytes) {
    return Datasets.read(
        new ByteArrayInputStream(bytes),
        "data",
        ReadOptions.builder().format(ReadOptions.Format.LIBSVM).build());
  }
}
