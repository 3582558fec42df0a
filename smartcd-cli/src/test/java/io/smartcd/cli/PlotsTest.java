package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlotsTest {
  // One column is named like the line that marks the best value.
  private static final String ROWS =
      "best,a long name for a column,y\n" + "1,1,1100\n1,-1,1500\n-1,1,500\n-1,-1,900\n".repeat(3);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--values=1,10,100", "--values=5"})
  void thePanelsOfAPathAreInLine(String values) throws IOException {
    Path file = folder.resolve("path.png");
    assertThat(Run.withInput(ROWS, "tune", "lasso", "-", values, "--plot", file).code()).isZero();
    BufferedImage image = ImageIO.read(file.toFile());
    IntSummaryStatistics top = frame(image, 0);
    IntSummaryStatistics bottom = frame(image, image.getHeight() / 2);
    assertThat(top.getMin()).isCloseTo(bottom.getMin(), within(2));
    assertThat(top.getMax()).isCloseTo(bottom.getMax(), within(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"solve", "tune"})
  void aTrendWithAGapHasAPanelForItsFit(String command) throws IOException {
    Path file = folder.resolve("plot.svg");
    String series = "y\n1\n3\nNA\n2\n5\n4\n7\n9\n8\n";
    assertThat(Run.withInput(series, command, "trend", "-", "--plot", file).code()).isZero();
    assertThat(Files.readAllLines(file)).filteredOn(line -> line.contains("<svg x=")).hasSize(2);
  }

  /** Returns the columns that hold a solid vertical line through the height of a panel's plot. */
  private static IntSummaryStatistics frame(BufferedImage image, int top) {
    return IntStream.range(0, image.getWidth())
        .filter(x -> IntStream.range(50, 350).allMatch(y -> image.getRGB(x, top + y) != -1))
        .summaryStatistics();
  }
}
