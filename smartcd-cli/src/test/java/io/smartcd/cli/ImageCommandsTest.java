package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.io.Images;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImageCommandsTest {
  @TempDir private Path folder;

  @Test
  void tvDenoiseInpaintsWhatAMaskMarksAndWritesTheImage() throws IOException {
    Path out = folder.resolve("out.npy");
    Run run =
        Run.of(
            "solve",
            "tv-denoise",
            saved("in.png", 0, 0, 0, 1, 1, 0, 1, 1),
            "--missing",
            saved("mask.nii", 0, 0, 0, 0, 0, 1, 0, 0),
            "--lambda",
            "0.03",
            "--image",
            out,
            "--json");
    assertThat(run.json().text("status")).isEqualTo("optimal");
    assertThat(Images.read(out).values())
        .containsExactly(
            new double[] {0.01, 0.01, 0.01, 0.9925, 0.9925, 0.9925, 0.9925, 0.9925}, within(1e-6));
  }

  @Test
  void whatItCannotUseIsRefused() throws IOException {
    Path image = saved("in.npy", 1, 2, 3, 4);
    Run.of("solve", "tv-denoise", image, "--missing", saved("mask.npy", 0, 1))
        .assertRefused("mask.npy", "has the shape");
    Run.of("solve", "tv-denoise", image, "--missing", image).assertRefused("marks every cell");
    Run.of("solve", "tv-denoise", image, "--image", "out.jpg").assertRefused("must end in", ".png");
    Run.of("solve", "tv-denoise", image, "--target", "y").assertRefused("--target");
    Run.of("solve", "tv-denoise", Checkout.example("sales.csv")).assertRefused("sales.csv", "PNG");
  }

  @Test
  void aLogisticTvL1ModelIsVersionTwoAndPredictsItsLabels() throws IOException {
    Path data =
        Files.writeString(
            folder.resolve("rows.csv"), "a,b,y\n1,0,yes\n0,1,yes\n-1,0,no\n0,-1,no\n");
    Path model = folder.resolve("model.json");
    assertThat(Run.of("solve", "tv-l1", data, "--loss", "logistic", "--out", model).code())
        .isZero();
    assertThat(Json.read(Source.of(model)).integer("version")).isEqualTo(2);
    assertThat(Run.of("predict", model, data, "--json").out()).contains("log-loss", "accuracy");
    Run.of("solve", "tv-l1", data, "--loss", "hinge").assertRefused("squared or logistic");
  }

  private Path saved(String name, double... column) throws IOException {
    Images.write(Image.of(Grid.of(column.length, 1), column), folder.resolve(name));
    return folder.resolve(name);
  }
}
