package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that could exhaust the heap, which is 256 MB in this module's tests. */
class LimitsTest {
  @Test
  void anEndlessLineIsRefusedByEveryTextReader() {
    assertThatThrownBy(() -> Datasets.read(endless(), "t.csv")).hasMessageContaining("runs on");
    assertThatThrownBy(() -> Datasets.read(endless(), "t.mtx")).hasMessageContaining("runs on");
    assertThatThrownBy(() -> Programs.read(endless(), "t", warning -> {}))
        .hasMessageContaining("runs on");
    assertThatThrownBy(() -> Json.read(Source.of(endless(), "t"))).hasMessageContaining("-Xmx");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.999, 2})
  void aHeaderThatDeclaresAboutTheWholeHeapIsRefused(double share) {
    long columns = (long) (share * Runtime.getRuntime().maxMemory() / 8000);
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (1000, " + columns + ")}\n";
    assertThatThrownBy(
            () ->
                Datasets.read(
                    stream("\223NUMPY\1\0" + (char) header.length() + "\0" + header), "t"))
        .isInstanceOf(InvalidInputException.class);
    String size = 500 * columns + " 1 2\n1 1 1\n";
    assertThatThrownBy(
            () ->
                Datasets.read(
                    stream("%%MatrixMarket matrix coordinate real general\n" + size), "t"))
        .isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aTableMayBeAsWideAsAGenomeWithItsNamesQuoted() {
    String header =
        IntStream.rangeClosed(0, 60_000)
            .mapToObj(j -> "\"g" + j + "\"")
            .collect(Collectors.joining(","));
    String text = header + ("\n" + "1,".repeat(60_000) + "2").repeat(2);
    assertThat(Datasets.read(stream(text), "t.csv").columns().names())
        .hasSize(60_000)
        .endsWith("g59999");
  }

  @ParameterizedTest
  @ValueSource(strings = {"(\265/\375", "PAR1\25", "\211HDF", "MATLAB 5.0", "PK\3\4"})
  void otherContainersAreRefusedAtTheirSignature(String start) {
    assertThatThrownBy(() -> Datasets.read(stream(start + "\0\0"), "t.csv"))
        .hasMessageContaining("export the data first");
  }

  @Test
  void aFullHeapNamesTheFile() {
    assertThatThrownBy(
            () ->
                Source.of(stream("1"), "big.csv").readText(text -> new long[Integer.MAX_VALUE - 8]))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessageStartingWith("big.csv: the heap of")
        .hasMessageContaining("-Xmx");
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  private static InputStream endless() {
    return new InputStream() {
      @Override
      public int read() {
        return '7';
      }

      @Override
      public int read(byte[] buffer, int offset, int length) {
        Arrays.fill(buffer, offset, offset + length, (byte) '7');
        return length;
      }
    };
  }
}
