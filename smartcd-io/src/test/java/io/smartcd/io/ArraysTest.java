package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.api.data.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArraysTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"<f8,False", ">f4,True", ">i2,False", "|u1,True"})
  void npyInAnyOrderAndTypeGivesTheSameRows(String type, String fortran) throws IOException {
    // Two images of 2 x 3, holding 100 + 100 image + 10 row + column.
    ByteBuffer data =
        ByteBuffer.allocate(12 * (type.charAt(2) - '0'))
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int k = 0; k < 12; k++) {
      int value =
          100
              + (fortran.equals("True")
                  ? 100 * (k % 2) + 10 * (k / 2 % 2) + k / 4
                  : 100 * (k / 6) + 10 * (k / 3 % 2) + k % 3);
      switch (type.substring(1)) {
        case "f8" -> data.putDouble(value);
        case "f4" -> data.putFloat(value);
        case "i2" -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    Grid mask =
        Grid.masked(new int[] {2, 3}, new boolean[] {false, true, false, true, false, true});
    Matrix rows =
        Datasets.read(
                npy(type, fortran, "2, 2, 3", data.array()),
                ReadOptions.builder().columns(Columns.onGrid(mask)).build())
            .features();
    assertThat(rows.transpose().times(new double[] {1, 0})).containsExactly(101, 110, 112);
    assertThat(rows.transpose().times(new double[] {0, 1})).containsExactly(201, 210, 212);
  }

  @Test
  void labelsChooseTheImagesAndBecomeSigns() throws IOException {
    Path labels = Files.writeString(folder.resolve("labels"), "house\nrest\nface\n");
    Dataset data =
        Datasets.read(
            npy("|u1", "False", "3, 1", new byte[] {5, 6, 7}),
            ReadOptions.builder().labels(labels).classes("house", "face").build());
    assertThat(data.features().times(new double[] {1})).containsExactly(5, 7);
    assertThat(data.targets().orElseThrow().numbers()).containsExactly(-1, 1);
  }

  @ParameterizedTest
  @CsvSource({"3,map.nii", "3,map.nii.gz", "40000,long.nii"})
  void aWrittenImageReadsBackInEitherVersion(int length, String name) throws IOException {
    boolean[] cells = new boolean[2 * length];
    cells[1] = true;
    cells[4] = true;
    Grid grid = Grid.masked(new int[] {length, 2}, cells);
    Path file = folder.resolve(name);
    Images.write(Image.of(grid, new double[] {0.1, -2}), file);
    assertThat(Images.readMask(file).cells()).containsExactly(1, 4);
    Dataset data = Datasets.read(file, ReadOptions.builder().columns(Columns.onGrid(grid)).build());
    assertThat(data.features().transpose().times(new double[] {1})).containsExactly(0.1, -2);
  }

  @Test
  void damagedOrUnsuitableArraysAreRefused() {
    assertThatThrownBy(() -> Datasets.read(npy("<f8", "False", "2, 2", new byte[9])))
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> Datasets.read(npy("<c16", "False", "1,", new byte[16])))
        .hasMessageContaining("not a plain real number");
    assertThatThrownBy(() -> Datasets.read(npy("<f8", "False", "900000, 900000", new byte[8])))
        .hasMessageContaining("does not fit the heap");
    assertThatThrownBy(
            () -> Datasets.read(npy(">f4", "False", "1, 1", new byte[] {127, -64, 0, 0})))
        .hasMessageContaining("row 1 holds NaN");
    assertThatThrownBy(() -> Images.readMask(npy("|b1", "False", "2,", new byte[2])))
        .hasMessageContaining("selects no cell");
  }

  private Path npy(String type, String fortran, String shape, byte[] data) throws IOException {
    String header =
        "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n".formatted(type, fortran, shape);
    Path file =
        Files.writeString(
            folder.resolve("array"),
            "\223NUMPY\1\0" + (char) header.length() + "\0" + header,
            StandardCharsets.ISO_8859_1);
    return Files.write(file, data, StandardOpenOption.APPEND);
  }
}
