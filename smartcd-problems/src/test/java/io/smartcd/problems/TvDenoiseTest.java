package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TvDenoiseTest {
  @ParameterizedTest
  @CsvSource({"8, false", "8 6, false", "8 6, true", "8 1 6, true", "8 3 2, true"})
  void aStepAcrossTheFirstAxisShrinksByLambdaOverItsDepth(String sides, boolean isotropic) {
    Grid grid = Grid.of(Arrays.stream(sides.split(" ")).mapToInt(Integer::parseInt).toArray());
    double[] step =
        IntStream.range(0, grid.size()).mapToDouble(c -> c < grid.size() / 4 ? 0 : 1).toArray();
    Image result =
        TvDenoise.builder().lambda(0.3).isotropic(isotropic).build().fit(Image.of(grid, step));
    assertThat(result.values())
        .containsExactly(
            Arrays.stream(step).map(level -> level == 0 ? 0.3 / 2 : 1 - 0.3 / 6).toArray(),
            within(1e-4));
  }

  @Test
  void missingCellsTakeTheLevelAroundThem() {
    boolean[] known = new boolean[36];
    Arrays.fill(known, true);
    known[7] = false;
    known[28] = false;
    Grid grid = Grid.masked(new int[] {6, 6}, known);
    Image noisy =
        Image.of(grid, Arrays.stream(grid.cells()).mapToDouble(c -> c < 18 ? 2 : 5).toArray());
    Fit<DenoisedImage> fit =
        TvDenoise.builder().lambda(0.17).build().fit(noisy, SolveOptions.defaults());
    // The edge has 6 pairs, and each side 17 known cells.
    assertThat(fit.optimalModel().image().values())
        .containsExactly(
            IntStream.range(0, 36).mapToDouble(c -> c < 18 ? 2.06 : 4.94).toArray(), within(1e-5));
    assertThat(fit.certificate().bound()).isPresent();
    assertThat(fit.model().summary()).contains("6 x 6", "2 inpainted");
  }

  @Test
  void coloursShareAnEdgeButAreNotMixed() {
    Grid grid = Grid.of(1, 2, 3).withGeometry(Document.builder().put("channels", 3).build());
    Image result =
        TvDenoise.builder()
            .lambda(1)
            .isotropic(true)
            .build()
            .fit(Image.of(grid, new double[] {0, 0, 7, 3, 4, 7}));
    assertThat(result.values())
        .containsExactly(new double[] {0.6, 0.8, 7, 2.4, 3.2, 7}, within(1e-5));
  }

  @Test
  void theDefaultLambdaFollowsTheNoiseAndRemovesMostOfIt() {
    Random random = new Random(1);
    double[] clean =
        IntStream.range(0, 48 * 48).mapToDouble(c -> c % 48 < 20 ? 100 : 180).toArray();
    Image noisy =
        Image.of(
            Grid.of(48, 48),
            Arrays.stream(clean).map(level -> level + 10 * random.nextGaussian()).toArray());
    DenoisedImage model =
        TvDenoise.builder().build().fit(noisy, SolveOptions.defaults()).optimalModel();
    assertThat(model.lambda()).isBetween(6.5, 8.5);
    assertThat(Vectors.norm(Vectors.less(model.image().values(), 1, clean, clean)) / 48)
        .isLessThan(3);
  }

  @Test
  void aFlatImageAndASingleCellAreLeftAlone() {
    assertThat(
            TvDenoise.builder()
                .build()
                .fit(Image.of(Grid.of(2, 2), new double[] {3, 3, 3, 3}))
                .values())
        .containsOnly(new double[] {3}, within(1e-12));
    assertThat(
            TvDenoise.builder()
                .lambda(1)
                .build()
                .fit(Image.of(Grid.of(1), new double[] {4}))
                .values())
        .containsExactly(new double[] {4}, within(1e-12));
  }
}
