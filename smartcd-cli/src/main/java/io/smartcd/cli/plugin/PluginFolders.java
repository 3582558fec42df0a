package io.smartcd.cli.plugin;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Origins;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.cli.option.Options;
import io.smartcd.io.internal.file.Source;
import java.io.Closeable;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolutionException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import picocli.CommandLine.ParameterException;

/**
 * The jars of {@code --plugins}: modules if the command runs on the module path, else a class path.
 */
public final class PluginFolders implements Closeable {
  /** Work that may run a plugin's code. */
  public interface Work {
    int run() throws IOException;
  }

  private final URLClassLoader classPath;
  private final ClassLoader loader;

  public PluginFolders(List<String> folders) throws IOException {
    List<Path> jars = jarsIn(folders);
    boolean modular = PluginFolders.class.getModule().isNamed() && !jars.isEmpty();
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      requireUsable(jar, modular);
      urls.add(jar.toUri().toURL());
    }
    classPath = new URLClassLoader(urls.toArray(new URL[0]), PluginFolders.class.getClassLoader());
    loader = modular ? layerOf(jars) : classPath;
  }

  /** Passes over Maven's other jars, and the hidden twins that macOS leaves beside a copy. */
  static boolean isPluginJar(String name) {
    return name.matches("(?!\\._).*(?<!-sources|-javadoc|-tests)\\.jar");
  }

  public Plugins plugins() {
    return Plugins.load(loader);
  }

  /** Runs the work, and names the plugin if an exception comes out of one's code. */
  public int blaming(Work work) throws IOException {
    try {
      return work.run();
    } catch (InvalidInputException | PluginException | ParameterException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      for (StackTraceElement frame : e.getStackTrace()) {
        Optional<Class<?>> culprit = pluginClass(frame.getClassName());
        if (culprit.isPresent()) {
          throw new PluginException(
              "plugin " + Origins.describe(culprit.get()) + " failed: " + e, e);
        }
      }
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    classPath.close();
  }

  private Optional<Class<?>> pluginClass(String name) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      return loader.equals(type.getClassLoader()) ? Optional.of(type) : Optional.empty();
    } catch (ClassNotFoundException | LinkageError e) {
      return Optional.empty();
    }
  }

  public static List<Path> jarsIn(List<String> folders) throws IOException {
    Set<Path> jars = new LinkedHashSet<>();
    for (String name : folders) {
      Path folder = Path.of(name);
      if (Files.isRegularFile(folder)) {
        Require.that(name.endsWith(".jar"), "%s %s: not a .jar or a folder", Options.PLUGINS, name);
        // Spelt as its folder would list it, so that naming both loads it once.
        jars.add(
            folder.toAbsolutePath().resolveSibling(".").toRealPath().resolve(folder.getFileName()));
        continue;
      }
      Require.that(
          Files.isDirectory(folder), "%s %s: no such folder or jar", Options.PLUGINS, name);
      try (Stream<Path> files = Files.list(folder.toRealPath())) {
        List<Path> found =
            files.filter(file -> isPluginJar(file.getFileName().toString())).sorted().toList();
        Require.that(!found.isEmpty(), "%s %s: the folder holds no jar", Options.PLUGINS, name);
        jars.addAll(found);
      }
    }
    return List.copyOf(jars);
  }

  /** A class loader would pass over a damaged jar, or a provider that only a module declares. */
  private static void requireUsable(Path jar, boolean modular) {
    try (JarFile file = new JarFile(jar.toFile())) {
      if (!modular && file.getEntry("module-info.class") != null) {
        ModuleDescriptor module =
            ModuleDescriptor.read(file.getInputStream(file.getEntry("module-info.class")));
        for (ModuleDescriptor.Provides provides : module.provides()) {
          String list = "META-INF/services/" + provides.service();
          Require.that(
              !provides.service().startsWith("io.smartcd.") || file.getEntry(list) != null,
              "%s: its module declares providers, but on the class path it also needs %s",
              jar,
              list);
        }
      }
    } catch (IOException e) {
      throw new InvalidInputException(jar + ": not a readable jar: " + Source.reason(e), e);
    }
  }

  private static ClassLoader layerOf(List<Path> jars) {
    ModuleLayer parent = PluginFolders.class.getModule().getLayer();
    try {
      Map<String, Path> modules = new LinkedHashMap<>();
      for (Path jar : jars) {
        String name = ModuleFinder.of(jar).findAll().iterator().next().descriptor().name();
        Path earlier = parent.findModule(name).isPresent() ? null : modules.put(name, jar);
        Require.that(
            earlier == null, "%s and %s are both the module %s; remove one", earlier, jar, name);
      }
      ModuleFinder finder = ModuleFinder.of(modules.values().toArray(new Path[0]));
      Configuration configuration =
          parent.configuration().resolve(finder, ModuleFinder.of(), modules.keySet());
      ClassLoader own = PluginFolders.class.getClassLoader();
      return parent.defineModulesWithOneLoader(configuration, own).modules().stream()
          .map(Module::getClassLoader)
          .findFirst()
          .orElse(own);
    } catch (FindException | ResolutionException | LayerInstantiationException e) {
      throw new PluginException("the plugin jars do not load as modules: " + e.getMessage(), e);
    }
  }
}
