package io.smartcd.bench.peers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** The README's example as a whole process, against an empty JVM. */
record StartupJob(Bench bench) implements Job {
  private static final double MOST_EXTRA_SECONDS = 0.3;
  private static final int ROUNDS = 11;

  @Override
  public String name() {
    return "startup";
  }

  @Override
  public List<String> sets() {
    return List.of("clouds");
  }

  @Override
  public Section run() throws IOException {
    Section section = new Section("the README's example, against an empty JVM");
    bench.each(section, sets(), set -> set, set -> measure(section, set));
    return section;
  }

  private void measure(Section section, String set) throws IOException {
    Launcher launcher = new Launcher(bench);
    Path example = launcher.beside("examples/" + set + ".svm");
    if (!Files.isRegularFile(example)) {
      throw new Unavailable("there is no file " + example);
    }
    List<Object> empty =
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-cp",
            emptyJar(),
            EmptyMain.class.getName());
    List<Runs> runs =
        bench
            .rounds(ROUNDS, 30)
            .interleave(
                seed -> timed(launcher.solveSvm(example, bench.scratch("model.json"), Map.of())),
                seed ->
                    timed(
                        Child.run(bench, Duration.ofMinutes(1), Map.of(), empty)
                            .orUnavailable("java")));
    Runs ours = runs.get(0);
    double extra = ours.seconds() - runs.get(1).seconds();
    section
        .table("set", "ours", "status", "empty JVM", "difference")
        .add(set, ours.seconds(), ours.status(), runs.get(1).seconds(), extra);
    section.judge(
        Table.rounded(extra) + " s more than an empty JVM",
        "at most " + MOST_EXTRA_SECONDS + " s",
        ours.isOptimal() && extra <= MOST_EXTRA_SECONDS);
  }

  private static Run timed(Child child) {
    return new Run(
        child.seconds(), child.exitCode() == 0 ? Run.OPTIMAL : child.failure(), List.of());
  }

  /** Writes a jar of that one class, so that the empty JVM opens nothing else. */
  private Path emptyJar() throws IOException {
    Path jar = bench.scratch("empty.jar");
    String entry = EmptyMain.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        InputStream bytes =
            Objects.requireNonNull(EmptyMain.class.getResourceAsStream("/" + entry))) {
      out.putNextEntry(new JarEntry(entry));
      bytes.transferTo(out);
    }
    return jar;
  }
}
