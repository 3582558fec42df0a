package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.data.Document;
import io.smartcd.io.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  private static final Path EXAMPLE = Checkout.example("clouds.svm");

  @TempDir Path folder;

  @Test
  void severalClassesResumeWhereTheyEnded() {
    String rows = "a 1:1\na 1:2\nb 2:1\nb 2:3\nc 1:-1 2:-1\nc 1:-2\n";
    Object[] command = {"solve", "svm", "-", "--checkpoint", folder.resolve("c.json"), "--json"};
    Document first = Run.withInput(rows, command).json();
    Document second =
        Run.withInput(
                rows, Stream.concat(Stream.of(command), Stream.of("--max-epochs", 0)).toArray())
            .json();
    assertThat(second.text("status")).isEqualTo("optimal");
    assertThat(second.number("objective"))
        .isCloseTo(first.number("objective"), withinPercentage(1e-4));
  }

  @Test
  void aCheckpointOfOtherOptionsDataOrWeightsIsRefusedAndKept() throws IOException {
    Path checkpoint = folder.resolve("c.json");
    Path data = Files.copy(EXAMPLE, folder.resolve("data.svm"));
    Path weights = Files.writeString(folder.resolve("weights.txt"), "1\n".repeat(200));
    Object[] command = {"solve", "svm", data, "--weights", weights, "--checkpoint", checkpoint};
    assertThat(Run.of(command).code()).isZero();
    String saved = Files.readString(checkpoint);
    Run.of("solve", "svm", data, "--weights", weights, "--checkpoint", checkpoint, "--C", 2)
        .assertRefused("another problem", "--C");
    Files.writeString(weights, "2\n".repeat(200));
    Run.of(command).assertRefused("another problem");
    Files.writeString(weights, "1\n".repeat(200));
    Files.writeString(
        data, Files.readString(data).replaceFirst("1:", "1:1").replace("1:1-", "1:-1"));
    Run.of(command).assertRefused("another problem");
    assertThat(checkpoint).hasContent(saved);
  }

  @Test
  void aMovedInputAndASpeltOutDefaultAreTheSameProblem() throws IOException {
    Path checkpoint = folder.resolve("c.json");
    Run.of("solve", "svm", EXAMPLE, "--checkpoint", checkpoint);
    Path moved = Files.copy(EXAMPLE, folder.resolve("moved.svm"));
    Run run =
        Run.of("solve", "svm", moved, "--C", 1, "--checkpoint", checkpoint, "--max-epochs", 0);
    assertThat(run.err()).contains("resuming");
    assertThat(run.code()).isZero();
  }

  @Test
  void pointsOfTheWrongLengthAreCalledDamage() throws IOException {
    Path checkpoint = folder.resolve("c.json");
    Run.of("solve", "svm", EXAMPLE, "--checkpoint", checkpoint);
    Files.writeString(checkpoint, Files.readString(checkpoint).replace("\"x\": [", "\"x\": [0,"));
    Run.of("solve", "svm", EXAMPLE, "--checkpoint", checkpoint).assertRefused("c.json", "damaged");
  }

  @Test
  void aFileOfAnotherKindIsNeverOverwritten() throws IOException {
    Path model = folder.resolve("model.json");
    Run.of("solve", "svm", EXAMPLE, "--out", model);
    Run.of("solve", "svm", EXAMPLE, "--checkpoint", model).assertRefused("not a checkpoint");
    assertThat(ModelFile.read(model).problem()).isEqualTo("svm");
  }
}
