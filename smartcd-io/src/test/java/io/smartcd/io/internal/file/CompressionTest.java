package io.smartcd.io.internal.file;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final byte[] TEXT = "1 1:2\n".getBytes(US_ASCII);

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 512, 100_000})
  void zerosMayFollowEachGzipMember(int zeros) throws IOException {
    byte[] noise = new byte[200_000];
    new Random(1).nextBytes(noise);
    byte[] padding = new byte[zeros];
    assertThat(contents(gzip(noise), padding, gzip(new byte[0]), gzip(TEXT), padding))
        .isEqualTo(joined(noise, TEXT));
  }

  @Test
  void otherDataAfterGzipAndACutMemberAreRefused() throws IOException {
    byte[] member = gzip(TEXT);
    assertThatThrownBy(() -> contents(member, new byte[9], TEXT))
        .hasMessageContaining("other data follows the gzip stream");
    for (int length = 1; length < member.length; length++) {
      byte[] cut = Arrays.copyOf(member, length);
      assertThatThrownBy(() -> contents(member, cut)).hasMessageStartingWith("t: ");
    }
  }

  @Test
  void theFirstBzip2StreamMayBeEmpty() throws IOException {
    assertThat(contents(bzip2(new byte[0]), bzip2(TEXT))).isEqualTo(TEXT);
  }

  @Test
  void onlyExpectedBytesMayExpandWithoutLimit() throws IOException {
    byte[] packed = joined(Collections.nCopies(70, gzip(new byte[1 << 20])).toArray(byte[][]::new));
    Source.Parser<Long> length = in -> in.transferTo(OutputStream.nullOutputStream());
    assertThat(source(packed).readBytes(70 << 20, length)).isEqualTo(70 << 20);
    assertThatThrownBy(() -> source(packed).readBytes(length)).hasMessageContaining("expands over");
  }

  private static byte[] contents(byte[]... parts) {
    return source(joined(parts)).readBytes(InputStream::readAllBytes);
  }

  private static Source source(byte[] bytes) {
    return Source.of(new ByteArrayInputStream(bytes), "t");
  }

  private static byte[] joined(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Arrays.stream(parts).forEach(all::writeBytes);
    return all.toByteArray();
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] bzip2(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BZip2CompressorOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
