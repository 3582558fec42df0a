package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of many blocks, on one thread and on several. */
class LibsvmBlocksTest {
  private static final int[] THREADS = {1, 3};
  // With the comment that pads each row, these are well past the size at which threads start.
  private static final int ROWS = 24_000;
  private static final String PADDING = " #" + "-".repeat(240);
  private static final String ROW = "1 1:0.5 2:3" + PADDING + "\r\n";

  @Test
  void everySpellingOfAValueGivesTheBitsOfParseDouble() {
    Random random = new Random(1);
    double[] expected = new double[100_000];
    StringBuilder text = new StringBuilder();
    String[] edges = {"9007199254740992", "9007199254740993", "900719925474099.3", "-0", "1e23"};
    for (int i = 0; i < expected.length; i++) {
      String value = i < edges.length ? edges[i] : spelling(random);
      expected[i] = Double.parseDouble(value) + 0.0;
      text.append("1 1:").append(value).append('\n');
    }
    Matrix read = read(text.toString(), 1).features();
    double[] found = new double[expected.length];
    Arrays.setAll(found, i -> read.get(i, 0));
    assertThat(Arrays.mismatch(found, expected)).isEqualTo(-1);
  }

  @Test
  void soDoesEverySpellingOfATablesCell() {
    Random random = new Random(3);
    double[] expected = new double[20_000];
    StringBuilder text = new StringBuilder("x,y\n");
    for (int i = 0; i < expected.length; i++) {
      String value = spelling(random);
      expected[i] = Double.parseDouble(value) + 0.0;
      text.append("1,").append(value).append('\n');
    }
    Dataset data = Datasets.read(new ByteArrayInputStream(bytes(text.toString())), "data.csv");
    assertThat(Arrays.mismatch(data.targets().orElseThrow().numbers(), expected)).isEqualTo(-1);
  }

  /** Each half of the file has its own fill, so blocks are packed unlike the whole. */
  @ParameterizedTest
  @CsvSource({"0.9, 0.9, false", "0.9, 0.3, true", "0.7, 0.05, false", "0.1, 0.1, true"})
  void rowsAreReadExactlyHoweverTheyAreStored(double earlyFill, double lateFill, boolean ones) {
    Random random = new Random(2);
    double[][] rows = new double[ROWS][14];
    StringBuilder text = new StringBuilder("# rows\n");
    long nonzeros = 0;
    for (int i = 0; i < ROWS; i++) {
      boolean late = i >= ROWS / 2;
      text.append("class").append(i % 3);
      for (int j = late ? 0 : 1; j < (late ? 14 : 13); j++) {
        if (random.nextDouble() < (late ? lateFill : earlyFill)) {
          rows[i][j] = late && ones ? 1 : random.nextInt(-999, 999) / 8.0;
          nonzeros += rows[i][j] == 0 ? 0 : 1;
          text.append(' ').append(j).append(':').append(rows[i][j]);
        }
      }
      text.append(PADDING).append(i % 7 == 0 ? "\r\n\n" : "\r");
    }
    for (int threads : THREADS) {
      Dataset data = read(text.toString(), threads);
      double[][] found = new double[ROWS][14];
      data.features().forEachNonzero((i, j, value) -> found[i][j] = value);
      assertThat(Arrays.deepEquals(found, rows)).isTrue();
      assertThat(data.features().storedEntries())
          .isEqualTo(2 * nonzeros >= 14 * ROWS ? 14 * ROWS : nonzeros);
      int[] classes = new int[ROWS];
      Arrays.setAll(classes, i -> i % 3);
      assertThat(data.targets().orElseThrow().classIndices()).isEqualTo(classes);
    }
  }

  @Test
  void aLateHugeIndexRenumbersTheEarlierBlocks() {
    for (int threads : THREADS) {
      Dataset data = read(ROW.repeat(ROWS) + "1 999999999999:2 2:1\n", threads);
      assertThat(data.columns().toDocument().numbers("indices"))
          .containsExactly(1, 2, 999999999999.0);
      double[] sums = data.features().times(new double[] {1, 10, 100});
      assertThat(sums).startsWith(30.5).endsWith(30.5, 210);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1 2:x, the value in '2:x'",
    "1 2:1 2:1, index 2 appears twice",
    "word 1:1, but line 2 has a number"
  })
  void theFirstErrorIsReportedWithItsLine(String bad, String cause) {
    String text = "\n" + ROW.repeat(ROWS) + (bad + "\n").repeat(30_000) + "1 0.5:1\n";
    assertRefused(bytes(text), "data: line " + (ROWS + 2) + ": ", cause);
  }

  @Test
  void labelsThatChangeKindBetweenBlocksAreRefused() {
    String text = "1 1:1 2:2 3:3 #\n".repeat(5 << 16) + "a 1:1 2:2 3:3 #\n".repeat(1 << 14);
    assertRefused(bytes(text), "data: line " + ((5 << 16) + 1) + ": ", "but line 1 has a number");
  }

  /** Rows of 8 bytes put the CR, or the LF, last in a block whose size is a power of two. */
  @ParameterizedTest
  @ValueSource(strings = {"\n", "  \n", ""})
  void aLineEndSplitBetweenBlocksCountsOnce(String first) {
    String text = first + "1 1:25\r\n".repeat(50_000) + "1 x\n";
    assertRefused(bytes(text), "data: line " + (first.isEmpty() ? 50_001 : 50_002) + ": ", "'x'");
  }

  @ParameterizedTest
  @ValueSource(ints = {50_000, 600_000})
  void aLineMayBeLongerThanAnyBlock(int features) {
    StringBuilder text = new StringBuilder(ROW.repeat(ROWS)).append("-1");
    for (int j = 1; j <= features; j++) {
      text.append(' ').append(j).append(":2");
    }
    text.append('\n').append(ROW.repeat(1000));
    double[] ones = new double[features];
    Arrays.fill(ones, 1);
    double[] expected = new double[ROWS + 1001];
    Arrays.setAll(expected, i -> i == ROWS ? 2 * features : 3.5);
    for (int threads : THREADS) {
      assertThat(read(text.toString(), threads).features().times(ones)).isEqualTo(expected);
    }
  }

  @Test
  void aBadLineComesBeforeTheEndOfACutArchive() throws IOException {
    byte[] whole = gzip(ROW.repeat(ROWS));
    assertThat(read(new ByteArrayInputStream(whole), 3).features().rows()).isEqualTo(ROWS);
    assertRefused(Arrays.copyOf(whole, whole.length - 20), "data: ", "");
    byte[] bad = gzip(ROW.repeat(ROWS) + "1 x\n" + ROW.repeat(2000));
    assertRefused(Arrays.copyOf(bad, bad.length - 20), "data: line " + (ROWS + 1), "'x'");
  }

  @Test
  void onlyALargeFileIsReadByOtherThreads() {
    assertThat(readers(ROW.repeat(4000))).containsExactly(Thread.currentThread());
    assertThat(readers(ROW.repeat(ROWS))).hasSizeGreaterThan(1);
    assertThatThrownBy(() -> ReadOptions.builder().threads(0)).hasMessageContaining("at least 1");
  }

  private static Set<Thread> readers(String text) {
    Set<Thread> readers = new HashSet<>();
    read(
        new ByteArrayInputStream(bytes(text)) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            readers.add(Thread.currentThread());
            return super.read(buffer, offset, length);
          }
        },
        3);
    return readers;
  }

  private static String spelling(Random random) {
    StringBuilder digits = new StringBuilder("0".repeat(random.nextInt(3)));
    random.ints(random.nextInt(1, 21), 0, 10).forEach(digits::append);
    if (random.nextInt(5) > 0) {
      digits.insert(random.nextInt(digits.length() + 1), '.');
    }
    String[] signs = {"", "", "-", "-", "+"};
    return signs[random.nextInt(signs.length)]
        + digits
        + (random.nextInt(10) == 0 ? "e" + random.nextInt(-30, 30) : "");
  }

  private static void assertRefused(byte[] file, String start, String cause) {
    for (int threads : THREADS) {
      assertThatThrownBy(() -> read(new ByteArrayInputStream(file), threads))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageStartingWith(start)
          .hasMessageContaining(cause);
    }
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes(text));
    }
    return packed.toByteArray();
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static Dataset read(String text, int threads) {
    return read(new ByteArrayInputStream(bytes(text)), threads);
  }

  private static Dataset read(InputStream stream, int threads) {
    return Datasets.read(
        stream,
        "data",
        ReadOptions.builder().format(ReadOptions.Format.LIBSVM).threads(threads).build());
  }
}
