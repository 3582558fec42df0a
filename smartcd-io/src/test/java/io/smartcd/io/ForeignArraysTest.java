package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that NumPy, SciPy and nibabel wrote; {@code generate.py} beside them says how. */
class ForeignArraysTest {
  static final Path FILES = Path.of("src/test/resources/arrays");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f8.npy",
        "f4-big-fortran.npy",
        "f2-version2.npy",
        "i8-version3.npy",
        "u2-flat.npy",
        "f4.nii.gz",
        "i2-big-scaled.nii",
        "u1-extension.nii",
        "f8-version2-big.nii",
        "i4-qform.nii"
      })
  void everyFormGivesTheSameMaskedRows(String name) {
    for (String mask : new String[] {"mask.nii", "mask.npy"}) {
      Dataset data = masked(name, mask);
      assertThat(data.features().transpose().times(new double[] {1, 0}))
          .containsExactly(1, 6, 11, 16, 21);
      assertThat(data.features().transpose().times(new double[] {0, 1}))
          .containsExactly(25, 30, 35, 40, 45);
    }
  }

  @Test
  void theEndsOfEachTypesRangeAreExact() {
    assertThat(Datasets.readSeries(FILES.resolve("halves.npy"), ReadOptions.defaults()))
        .containsExactly(0x1p-24, -0.333251953125, 65504, Double.NaN);
    assertThat(Datasets.readSeries(FILES.resolve("extremes.npy"), ReadOptions.defaults()))
        .containsExactly(0x1p64 - 2048, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dense.mtx", "unsigned.mtx"})
  void matricesFromScipyAreRead(String name) {
    assertThat(Matrices.read(FILES.resolve(name)).times(new double[] {1, 10}))
        .containsExactly(21, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "complex.npy,<c16",
    "words.npy,<U1",
    "record.npy,a record",
    "archive.npz,an .npz file",
    "complex.nii,type complex",
    "pair.hdr,.hdr and .img pair",
    "mirrored-qform.nii,affine differs"
  })
  void otherFormsAreRefusedByName(String name, String cause) {
    assertThatThrownBy(() -> masked(name, "mask.nii"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aHeaderThatMisplacesItsDataIsRefused() throws IOException {
    byte[] image = Files.readAllBytes(FILES.resolve("mask.nii"));
    ByteBuffer.wrap(image).order(ByteOrder.LITTLE_ENDIAN).putFloat(108, Float.NaN);
    assertThatThrownBy(() -> Datasets.read(new ByteArrayInputStream(image), "t"))
        .hasMessageContaining("impossible offset");
    byte[] array = Files.readAllBytes(FILES.resolve("f8.npy"));
    assertThatThrownBy(
            () ->
                Datasets.read(
                    new ByteArrayInputStream(Arrays.copyOf(array, array.length + 8)), "t"))
        .hasMessageContaining("more data follows");
  }

  @Test
  void aMapHasTheBytesOfItsMasksGeometry(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("map.nii");
    Images.write(
        Image.of(Images.readMask(FILES.resolve("mask.nii")), new double[] {1, 2, 3, 4, 5}), file);
    byte[] map = Files.readAllBytes(file);
    byte[] mask = Files.readAllBytes(FILES.resolve("mask.nii"));
    // The shape, the spacing, both forms with their codes, and the magic.
    for (int[] field : new int[][] {{40, 56}, {76, 92}, {252, 328}, {344, 352}}) {
      assertThat(Arrays.copyOfRange(map, field[0], field[1]))
          .isEqualTo(Arrays.copyOfRange(mask, field[0], field[1]));
    }
    ByteBuffer values = ByteBuffer.wrap(map).order(ByteOrder.LITTLE_ENDIAN);
    for (int cell = 0; cell < 24; cell++) {
      assertThat(values.getDouble(352 + 8 * cell) != 0).isEqualTo(mask[352 + cell] != 0);
    }
  }

  private static Dataset masked(String name, String mask) {
    Grid grid = Images.readMask(FILES.resolve(mask));
    return Datasets.read(
        FILES.resolve(name), ReadOptions.builder().columns(Columns.onGrid(grid)).build());
  }
}
