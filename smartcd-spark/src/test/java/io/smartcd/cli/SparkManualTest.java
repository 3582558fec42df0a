package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.spark.Fixtures;
import io.smartcd.spark.SvmClassifierModel;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of the manual's page on Spark, with their output in a folder of its own. */
class SparkManualTest {
  private static final String PROGRAM =
      """
      import io.smartcd.spark.*;
      import java.nio.file.Path;
      import org.apache.spark.sql.*;

      public class Example {
        public static void run(SparkSession spark) throws Exception {
          %s
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void theCommandsSolveAndPredict() throws IOException {
    for (String command : blocks("sh").stream().flatMap(String::lines).toList()) {
      Outcome outcome =
          Outcome.of(
              relocated(command.replace("./smartcd ", "").replace("'", "").replace(' ', '|')));
      assertThat(outcome.code()).as(outcome.err()).isZero();
      assertThat(outcome.out()).contains(command.contains("predict") ? "accuracy" : "optimal");
    }
  }

  @Test
  void theJavaExampleSavesBothModels() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"), PROGRAM.formatted(relocated(blocks("java").get(0))));
    ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
    assertThat(javac.run(System.out, System.err, "-proc:none", source.toString())).isZero();
    try (URLClassLoader classes = new URLClassLoader(new URL[] {folder.toUri().toURL()});
        SparkSession spark = Fixtures.session("local[2]")) {
      classes.loadClass("Example").getMethod("run", SparkSession.class).invoke(null, spark);
      assertThat(SvmClassifierModel.load(folder.resolve("svm-model").toString()).isOptimal())
          .isTrue();
    }
    assertThat(
            Outcome.of(relocated("predict|model.json|examples/clouds.svm|--json"))
                .json()
                .document("metrics")
                .number("accuracy"))
        .isGreaterThan(0.8);
  }

  private String relocated(String example) {
    return example
        .replace("examples/", Fixtures.ROOT + "/examples/")
        .replace("model.json", folder + "/model.json")
        .replace("svm-model", folder + "/svm-model");
  }

  private static List<String> blocks(String language) throws IOException {
    List<String> blocks =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Fixtures.ROOT.resolve("docs/spark.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(blocks).isNotEmpty();
    return blocks;
  }
}
