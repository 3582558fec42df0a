package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"a.npy", "a.npy.gz", "a.nii", "a.nii.gz", "a.png"})
  void anImageComesBackFromEachFormat(String name) throws IOException {
    double[] values = {0, 0.2, 0.4, 0.6, 0.8, 1};
    Images.write(Image.of(Grid.of(2, 3), values), folder.resolve(name));
    Image read = Images.read(folder.resolve(name));
    assertThat(read.grid().shape()).containsExactly(2, 3);
    assertThat(read.values()).containsExactly(values, within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_BINARY,
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_INT_RGB
      })
  void aPictureWithoutColourIsOneChannelFromZeroToOne(int type) throws IOException {
    BufferedImage picture = new BufferedImage(3, 2, type);
    picture.setRGB(2, 0, 0xffffffff);
    Image read = Images.read(saved(picture));
    assertThat(read.grid().shape()).containsExactly(2, 3);
    assertThat(read.values()).containsExactly(0, 0, 1, 0, 0, 0);
  }

  @Test
  void sixteenBitsAreKeptWithNoChangeOfColourSpace() throws IOException {
    BufferedImage picture = new BufferedImage(2, 1, BufferedImage.TYPE_USHORT_GRAY);
    picture.getRaster().setSample(0, 0, 0, 40_001);
    Image read = Images.read(saved(picture));
    assertThat(read.values()).containsExactly(40_001 / 65_535.0, 0);
    Images.write(read, folder.resolve("copy.png"));
    assertThat(ImageIO.read(folder.resolve("copy.png").toFile()).getRaster().getSample(0, 0, 0))
        .isEqualTo(40_001);
  }

  @Test
  void colourIsALastAxisAndATransparentPixelIsMissing() throws IOException {
    BufferedImage picture = new BufferedImage(2, 1, BufferedImage.TYPE_INT_ARGB);
    picture.setRGB(1, 0, 0xffff3300);
    Image read = Images.read(saved(picture));
    assertThat(read.grid().channels()).isEqualTo(3);
    assertThat(read.grid().cells()).containsExactly(3, 4, 5);
    assertThat(read.values()).containsExactly(1, 0.2, 0);
    Images.write(read, folder.resolve("copy.png"));
    assertThat(ImageIO.read(folder.resolve("copy.png").toFile()).getRGB(1, 0))
        .isEqualTo(0xffff3300);
  }

  @Test
  void aDamagedPictureIsReadOrRefusedByName() throws IOException {
    byte[] whole =
        Files.readAllBytes(saved(new BufferedImage(9, 7, BufferedImage.TYPE_BYTE_INDEXED)));
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 400; trial++) {
      byte[] bytes =
          Arrays.copyOf(whole, trial % 4 == 0 ? random.nextInt(1, whole.length) : whole.length);
      bytes[random.nextInt(Math.min(bytes.length, trial % 2 == 0 ? 60 : bytes.length))] ^=
          (byte) (1 << random.nextInt(8));
      try {
        assertThat(Images.read(new ByteArrayInputStream(bytes), "picture").values()).isNotEmpty();
      } catch (InvalidInputException e) {
        assertThat(e).hasMessageStartingWith("picture: ");
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(100);
  }

  @Test
  void aVolumeIsNoPicture() {
    assertThatThrownBy(
            () -> Images.write(Image.of(Grid.of(2, 2, 2), new double[8]), folder.resolve("a.png")))
        .hasMessageContaining("save it as .npy or .nii");
    assertThat(folder.resolve("a.png")).doesNotExist();
  }

  private Path saved(BufferedImage picture) throws IOException {
    Path file = folder.resolve("picture.png");
    ImageIO.write(picture, "png", file.toFile());
    return file;
  }
}
