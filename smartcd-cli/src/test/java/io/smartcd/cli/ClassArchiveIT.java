package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's archive of classes and its JVM options, in a copy of the built checkout. */
class ClassArchiveIT {
  private static final String TARGET = "smartcd-cli/target";

  @TempDir private Path folder;
  private Path root;

  @BeforeEach
  void copyTheCheckout() throws IOException {
    root = folder.resolve("a checkout");
    Files.createDirectories(root.resolve("smartcd-cli/src/main"));
    for (String name :
        List.of(
            "smartcd",
            "smartcd-dist/src/archive/lib/jvm.sh",
            "pom.xml",
            "smartcd-cli/pom.xml",
            "examples/clouds.svm",
            "examples/sales.csv",
            TARGET + "/smartcd.jar")) {
      copy(Checkout.ROOT.resolve(name));
    }
    try (Stream<Path> jars = Files.list(Checkout.ROOT.resolve(TARGET + "/lib"))) {
      for (Path jar : jars.toList()) {
        copy(jar);
      }
    }
    Files.createFile(root.resolve(TARGET + "/launcher.stamp"));
  }

  @Test
  void theArchiveSurvivesConcurrentFirstRunsAMoveAndChangedJars() throws Exception {
    FutureTask<Run> other = new FutureTask<>(() -> solve(Map.of()));
    new Thread(other).start();
    assertQuiet(solve(Map.of()));
    assertQuiet(other.get());
    assertThat(root.resolve(TARGET).toFile().list()).hasSize(4);

    // JDK 17 archives no jars from a path with a space.
    root = Files.move(root, folder.resolve("moved"));
    assertArchived();

    try (Stream<Path> jars = Files.list(root.resolve(TARGET + "/lib"))) {
      for (Path jar : jars.toList()) {
        Files.setLastModifiedTime(jar, FileTime.from(Instant.now()));
      }
    }
    assertArchived();
  }

  @Test
  void anUnusableArchiveAndTheUsersOptionsPrintNothing() throws Exception {
    assertQuiet(solve(Map.of("SMARTCD_JAVA_OPTS", "-XX:+UseSerialGC -Xmx32m")));
    assertQuiet(solve(Map.of("SMARTCD_JAVA_OPTS", "-XX:+UseParallelGC -Xmx40g")));
    assertQuiet(solve(Map.of("SMARTCD_JAVA_OPTS", "-Xshare:off")));
    try (Stream<Path> files = Files.list(root.resolve(TARGET))) {
      Path archive = files.filter(file -> file.toString().endsWith(".jsa")).findAny().orElseThrow();
      Files.delete(archive);
      Files.writeString(archive, "not an archive");
    }
    assertQuiet(solve(Map.of()));
  }

  @Test
  void benchIsToldWhereTheLauncherIs() throws Exception {
    Path target = Files.createDirectories(root.resolve("smartcd-bench/target"));
    Files.createFile(target.resolve("smartcd.jar"));
    Files.createFile(target.resolve("launcher.stamp"));
    Path java = Files.createDirectories(folder.resolve("jdk/bin")).resolve("java");
    Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Map<String, String> environment = Map.of("JAVA_HOME", folder.resolve("jdk").toString());
    Run run = Run.process(folder, environment, root.resolve("smartcd"), "bench", "a suite");
    assertThat(run.out().lines())
        .contains("-Dsmartcd.launcher=" + root.toRealPath().resolve("smartcd"))
        .endsWith("a suite");
  }

  private void assertArchived() throws Exception {
    Run run = solve(Map.of("SMARTCD_JAVA_OPTS", "-Xlog:class+load"));
    assertThat(run.out())
        .contains("io.smartcd.io.Datasets source: shared objects file")
        .doesNotContain("logback.classic.LoggerContext", "xchart", "DoubleVector");
  }

  private static void assertQuiet(Run run) {
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("status        optimal").hasLineCount(7);
  }

  private Run solve(Map<String, String> environment) throws IOException, InterruptedException {
    Path data = Checkout.example("clouds.svm");
    return Run.process(folder, environment, root.resolve("smartcd"), "solve", "svm", data);
  }

  private void copy(Path file) throws IOException {
    Path copy = root.resolve(Checkout.ROOT.relativize(file));
    Files.createDirectories(copy.getParent());
    Files.copy(file, copy, StandardCopyOption.COPY_ATTRIBUTES);
  }
}
