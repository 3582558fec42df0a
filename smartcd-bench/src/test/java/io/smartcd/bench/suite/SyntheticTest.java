package io.smartcd.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.io.Datasets;
import io.smartcd.io.Images;
import io.smartcd.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyntheticTest {
  @TempDir Path folder;

  @Test
  void syntheticImagesAreSmoothAndOfTheAskedShape() throws IOException {
    List<Path> files = new Synthetic("images", 200, 300).write(folder, "set");
    Grid grid = Images.readMask(files.get(2));
    Dataset data =
        Datasets.read(
            files.get(0),
            ReadOptions.builder().labels(files.get(1)).columns(Columns.onGrid(grid)).build());
    assertThat(grid.size()).isEqualTo(300);
    int next = grid.next(150, 0);
    assertThat(
            IntStream.range(0, 200)
                .mapToDouble(i -> data.features().get(i, 150) * data.features().get(i, next))
                .sum())
        .isBetween(0.6, 1.1);
  }
}
