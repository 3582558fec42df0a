package io.smartcd.cli;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.Require;
import io.smartcd.io.internal.Source;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Turns the folders of {@code --plugins} into a class loader. */
final class PluginFolders {
  private PluginFolders() {}

  static URLClassLoader loader(List<String> folders) throws IOException {
    Set<Path> jars = new LinkedHashSet<>();
    for (String name : folders) {
      Path folder = Path.of(name);
      Require.that(Files.isDirectory(folder), "%s %s: no such folder", Options.PLUGINS, name);
      try (Stream<Path> files = Files.list(folder.toRealPath())) {
        List<Path> found = files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
        Require.that(!found.isEmpty(), "%s %s: the folder holds no jar", Options.PLUGINS, name);
        jars.addAll(found);
      }
    }
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      // A class loader would pass over a damaged jar in silence.
      try {
        new JarFile(jar.toFile()).close();
      } catch (IOException e) {
        throw new InvalidInputException(jar + ": not a readable jar: " + Source.reason(e), e);
      }
      urls.add(jar.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), PluginFolders.class.getClassLoader());
  }
}
