package io.smartcd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.io.Datasets;
import io.smartcd.io.ModelFile;
import io.smartcd.io.ReadOptions;
import io.smartcd.problems.Svm;
import io.smartcd.problems.Svr;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The command in processes of its own, with executors in others. */
@Timeout(400)
class ClusterIT {
  private static final int DRIVER_MEGABYTES = 128;
  private static final String TWO_EXECUTORS = "--spark=local-cluster[2,1,1024]";
  // A JVM that lives for seconds is done sooner without its optimising compiler.
  private static final String QUICK = "-XX:TieredStopAtLevel=1";
  private static final String QUICK_CLUSTER = QUICK + " -Dspark.executor.extraJavaOptions=" + QUICK;
  private static final Path SALES = Fixtures.ROOT.resolve("examples/sales.csv");

  @TempDir Path folder;

  @Test
  void dataLargerThanTheDriversHeapIsCertifiedThoughAnExecutorDies() throws Exception {
    Path file = folder.resolve("large.svm");
    Dataset data = Fixtures.classes(Fixtures.linear(new Random(5), 400_000, 45, 1), 2);
    write(data, file);
    assertThat(Files.size(file)).isGreaterThan(DRIVER_MEGABYTES << 20);
    assertThat(Double.BYTES * data.features().storedEntries())
        .isGreaterThan(DRIVER_MEGABYTES << 20);

    // Spark would reserve more than this whole heap.
    String options =
        QUICK
            + " -Xmx"
            + DRIVER_MEGABYTES
            + "m -Dspark.testing.reservedMemory=0 -Dspark.locality.wait=500ms";
    Command solve =
        Command.start(
            folder,
            options,
            Command.LAUNCHER,
            "solve",
            "svm",
            file,
            TWO_EXECUTORS,
            "--partitions=4",
            "--tol=1e-4",
            "--C=0.01",
            "--json",
            "--verbose");
    solve.awaitLog("round 4:");
    List<ProcessHandle> executors = solve.process().children().toList();
    assertThat(executors).hasSize(2);
    executors.get(0).destroyForcibly();
    Document result = solve.json(0);

    assertThat(solve.log()).contains("lost their variables");
    Dataset read = Datasets.read(file, ReadOptions.builder().threads(2).build());
    double optimum =
        Svm.builder().c(0.01).build().fit(read, SolveOptions.defaults()).certificate().objective();
    Document model = result.document("solution");
    assertThat(Fixtures.hinge(read, 0.01, model.numbers("coefficients"), model.number("intercept")))
        .isCloseTo(optimum, withinPercentage(0.011));
    assertThat(result.number("bound")).isLessThanOrEqualTo(optimum);
  }

  @Test
  void executorsTuneWithAPluginsPenaltyAndEveryOptionOfTheRows() throws Exception {
    Path plugins = examplePlugin();
    Object[] words = {
      Command.LAUNCHER,
      "tune",
      "glm",
      SALES,
      "--loss=poisson",
      "--penalty=berhu",
      "--exposure-column=price",
      "--weight-column=rain",
      "--fold-column=adverts",
      "--metric=mae",
      "--one-standard-error",
      "--target=sales",
      "--values=0.01,1",
      "--folds=3",
      "--plugins",
      plugins,
      "--json"
    };
    Document here = Command.start(folder, "", words).json(0);
    Document there =
        Command.start(
                folder,
                QUICK_CLUSTER,
                Stream.concat(Stream.of(words), Stream.of("--spark=local-cluster[1,2,1024]"))
                    .toArray())
            .json(0);
    assertThat(there.document("tuning").documents("path"))
        .usingRecursiveComparison()
        // Two fits within 1e-6 of the least objective can predict about 1e-3 apart.
        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-3 * Math.abs(b), Double.class)
        .isEqualTo(here.document("tuning").documents("path"));
    assertThat(there.number("objective"))
        .isCloseTo(here.number("objective"), withinPercentage(2e-4));
  }

  @Test
  void underSparkSubmitARequestToStopSavesTheBestModel() throws Exception {
    Command solve =
        Command.start(
            folder,
            "",
            Path.of(System.getProperty("java.home"), "bin", "java"),
            QUICK,
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-cp",
            Path.of(System.getenv("SPARK_HOME"), "jars", "*"),
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local[2]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            Path.of("target/smartcd-spark-app.jar").toAbsolutePath(),
            "solve",
            "svr",
            SALES,
            "--target=sales",
            "--standardize",
            "--spark=submit",
            "--tol=1e-300",
            "--out=model.json",
            "--json",
            "--verbose");
    solve.awaitLog("round 25:");
    solve.process().destroy();
    assertThat(solve.json(3).text("status")).isEqualTo("interrupted");
    Dataset data = Datasets.read(SALES, ReadOptions.builder().target("sales").build());
    assertThat(ModelFile.read(folder.resolve("model.json")).result().number("objective"))
        .isCloseTo(
            Svr.builder()
                .standardize(true)
                .build()
                .fit(data, SolveOptions.defaults())
                .certificate()
                .objective(),
            withinPercentage(5));
  }

  @Test
  void aRequestToStopATuningStillSavesAModel() throws Exception {
    Command tune =
        Command.start(
            folder,
            QUICK,
            Command.LAUNCHER,
            "tune",
            "svr",
            SALES,
            "--target=sales",
            "--spark=local[2]",
            "--tol=1e-300",
            "--out=model.json",
            "--json",
            "--verbose");
    tune.awaitLog("part 0:");
    tune.process().destroy();
    assertThat(tune.json(3).text("status")).isEqualTo("interrupted");
    assertThat(ModelFile.read(folder.resolve("model.json")).result().text("status"))
        .isEqualTo("interrupted");
  }

  /** Builds the example as a jar, which no executor has on its class path. */
  private Path examplePlugin() throws IOException {
    Path sources = Fixtures.ROOT.resolve("examples/plugin/src/main");
    Path classes = folder.resolve("classes");
    Path plugins = Files.createDirectory(folder.resolve("plugins"));
    Stream<File> files = Stream.of(sources.resolve("java/com/example/berhu").toFile().listFiles());
    run(
        "javac",
        Stream.concat(
            Stream.of("-encoding", "UTF-8", "-cp", "target/smartcd-spark-app.jar", "-d", classes),
            files));
    run(
        "jar",
        Stream.of(
            "cf",
            plugins.resolve("berhu.jar"),
            "-C",
            classes,
            ".",
            "-C",
            sources.resolve("resources"),
            "."));
    return plugins;
  }

  private static void run(String tool, Stream<Object> words) {
    assertThat(
            ToolProvider.findFirst(tool)
                .orElseThrow()
                .run(System.out, System.err, words.map(String::valueOf).toArray(String[]::new)))
        .isZero();
  }

  private static void write(Dataset data, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < data.features().rows(); i++) {
        StringBuilder line = new StringBuilder(data.targets().orElseThrow().label(i));
        for (int j = 0; j < data.features().columns(); j++) {
          line.append(' ')
              .append(j + 1)
              .append(':')
              .append((double) Math.round(1000 * data.features().get(i, j)) / 1000);
        }
        out.append(line).append('\n');
      }
    }
  }
}
