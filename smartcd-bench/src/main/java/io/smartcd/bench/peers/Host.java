package io.smartcd.bench.peers;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where other programs are.
 *
 * @param path the folders that hold commands
 * @param launcher the {@code smartcd} script, if it is known
 */
record Host(List<Path> path, @Nullable Path launcher) {
  static Host current() {
    String launcher = System.getProperty("smartcd.launcher");
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return new Host(
        // Debian's python3-pandas belongs to the system's Python, which the PATH may lack.
        Stream.concat(Arrays.stream(path.split(File.pathSeparator)), Stream.of("/usr/bin"))
            .filter(folder -> !folder.isEmpty())
            .map(Path::of)
            .distinct()
            .toList(),
        launcher == null ? null : Path.of(launcher).toAbsolutePath());
  }

  /** Returns every command of this name, in the order of the path. */
  List<Path> commands(String name) {
    return path.stream().map(folder -> folder.resolve(name)).filter(Files::isExecutable).toList();
  }

  Path command(String name, String debianPackage) {
    return commands(name).stream()
        .findFirst()
        .orElseThrow(
            () -> new Unavailable(name + " is not installed (Debian's " + debianPackage + ")"));
  }
}
