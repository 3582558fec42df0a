package io.smartcd.cli.plugin;

import io.smartcd.cli.option.Options;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** The unpacked archive that the command runs from, whose launcher sets {@code smartcd.home}. */
public final class Installation {
  private Installation() {}

  public static String version() {
    return Objects.requireNonNullElse(
        Installation.class.getPackage().getImplementationVersion(), "unknown");
  }

  /** Returns the arguments, after {@code --plugins} for its own folder if that holds a jar. */
  public static List<String> withPlugins(String... arguments) {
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
