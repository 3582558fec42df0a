package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A limit on the size of files makes a write fail part of the way, as a full disk does. */
class FullDiskIT {
  private static final List<String> FILES = List.of("model.json", "plot.png", "weights.nii");

  @TempDir Path folder;
  @TempDir Path scratch;

  @Test
  void everyExistingFileStaysWholeAndTheAnswerIsStillPrinted() throws Exception {
    for (String name : FILES) {
      Files.writeString(folder.resolve(name), "old");
    }
    Run run =
        Run.process(
            scratch,
            Map.of(),
            "sh",
            "-c",
            "ulimit -f 1 && exec \"$@\"",
            "sh",
            Checkout.JAVA,
            "-XX:-UsePerfData",
            "-jar",
            Checkout.ROOT.resolve("smartcd-cli/target/smartcd.jar"),
            "solve",
            "tv-l1",
            Checkout.example("squares.csv"),
            "--shape=6,6",
            "--out=" + folder.resolve("model.json"),
            "--plot=" + folder.resolve("plot.png"),
            "--map=" + folder.resolve("weights.nii"),
            "--checkpoint=" + folder.resolve("checkpoint.json"));

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("cannot write").contains(FILES).doesNotContain("\tat ");
    assertThat(run.out()).contains("optimal");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(FILES);
    assertThat(FILES).allSatisfy(name -> assertThat(folder.resolve(name)).hasContent("old"));
  }
}
