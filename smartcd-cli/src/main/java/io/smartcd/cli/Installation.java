package io.smartcd.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The unpacked archive that the command runs from, whose launcher sets {@code smartcd.home}. */
final class Installation {
  private Installation() {}

  /** Returns the arguments, after {@code --plugins} for its own folder if that holds a jar. */
  static List<String> withPlugins(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    String home = System.getProperty("smartcd.home");
    if (home != null) {
      File folder = new File(home, "plugins");
      String[] names = folder.list();
      if (names != null && Stream.of(names).anyMatch(PluginFolders::isPluginJar)) {
        all.addAll(0, List.of(Options.PLUGINS, folder.getPath()));
      }
    }
    return all;
  }
}
