package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.cli.plugin.PluginFolders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command says to someone who is finding their way. */
class UsageTest {
  @ParameterizedTest
  @CsvSource({
    "--alpah,--alpha",
    "--standardise,--standardize",
    "--l1_ratio=1,--l1-ratio",
    "-alpha,--alpha"
  })
  void aMistypedOptionGetsTheNearest(String typed, String meant) {
    Run.of("solve", "lasso", "-", typed, 1).assertRefused("did you mean '" + meant + "'?");
  }

  @Test
  void theTunedParameterIsNotTakenForATypingError() {
    Run.of("tune", "lasso", "-", "--alpha", 1).assertRefused("chooses --alpha", "--values");
  }

  @Test
  void aProblemIsNotACommand() {
    Run.of("lasso", "data.csv").assertRefused("'smartcd solve lasso'");
  }

  @Test
  void helpIsACommand() {
    assertThat(Run.of("help")).isEqualTo(Run.of("--help"));
    assertThat(Run.of("help", "predict")).isEqualTo(Run.of("predict", "--help"));
    assertThat(Run.of("help", "tune", "svm")).isEqualTo(Run.of("tune", "svm", "--help"));
    assertThat(Run.of("help", "lasso")).isEqualTo(Run.of("solve", "lasso", "--help"));
    Run.of("help", "slove").assertRefused("did you mean 'solve'");
  }

  @Test
  void theExampleInTheHelpOfCustomSolves() {
    String help = Run.of("solve", "custom", "--help").out();
    String example = help.substring(help.indexOf("{\"variables\""), help.lastIndexOf('}') + 1);
    assertThat(Run.withInput(example, "solve", "custom", "-").out()).contains("optimal");
  }

  @Test
  void pluginsTakesAJar(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("one.jar");
    new JarOutputStream(Files.newOutputStream(jar), new Manifest()).close();
    assertThat(PluginFolders.jarsIn(List.of(jar.toString(), folder.toString())))
        .containsExactly(jar.toRealPath());
    assertThat(Run.of("list", "--plugins", jar).code()).isZero();
    Run.of("list", "--plugins", folder.resolve("two.jar")).assertRefused("no such folder or jar");
    Run.of("list", "--plugins", Files.writeString(jar, "text")).assertRefused("not a readable jar");
  }
}
