package io.smartcd.parquet;

import static io.smartcd.parquet.ParquetFormatTest.file;
import static io.smartcd.parquet.ParquetFormatTest.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.smartcd.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.parquet.format.AesGcmV1;
import org.apache.parquet.format.EncryptionAlgorithm;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
  @Test
  void namesTheCause() throws IOException {
    assertRefused(new byte[0], "not a Parquet file");
    assertRefused(Arrays.copyOf(file("none"), 100), "cut short");
    assertRefused(file("brotli"), "BROTLI is not supported");
    assertRefused("PARE....PARE".getBytes(UTF_8), "encrypted");
    EncryptionAlgorithm cipher = EncryptionAlgorithm.AES_GCM_V1(new AesGcmV1());
    assertRefused(withFooter(footer -> footer.setEncryption_algorithm(cipher)), "encrypted");
    byte[] damaged = file("checksums");
    damaged[28] ^= 1;
    assertRefused(damaged, "checksum");
  }

  @Test
  void refusesWhatTheHeapCannotHold() throws IOException {
    assertRefused(withFooter(footer -> footer.setNum_rows(1L << 40)), "rows and 3 columns");
    assertRefused("PAR1zzzzPAR1".getBytes(UTF_8), "its footer declares");
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(new PageHeader(PageType.DATA_PAGE, Integer.MAX_VALUE, 1), header);
    byte[] file = file("zstd");
    System.arraycopy(header.toByteArray(), 0, file, 4, header.size());
    assertRefused(file, "a page declares 2147483647 bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"types", "zstd", "gzip", "version2", "nested"})
  void damageGivesNoOtherException(String name) throws IOException {
    byte[] whole = file(name);
    for (int at = 0; at < whole.length; at++) {
      for (int mask : new int[] {0x02, 0xff}) {
        byte[] damaged = whole.clone();
        damaged[at] ^= (byte) mask;
        Throwable thrown = catchThrowable(() -> read(damaged));
        if (thrown != null && !(thrown instanceof InvalidInputException)) {
          throw new AssertionError("byte " + at, thrown);
        }
      }
    }
  }

  private static void assertRefused(byte[] file, String cause) {
    assertThatThrownBy(() -> read(file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static byte[] withFooter(Consumer<FileMetaData> change) throws IOException {
    byte[] file = file("none");
    int size = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(file.length - 8);
    int start = file.length - 8 - size;
    FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, size));
    change.accept(footer);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(file, 0, start);
    Util.writeFileMetaData(footer, out);
    out.write(
        ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(out.size() - start).array());
    out.write(file, file.length - 4, 4);
    return out.toByteArray();
  }
}
