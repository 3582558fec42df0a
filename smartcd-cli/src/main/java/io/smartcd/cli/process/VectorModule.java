package io.smartcd.cli.process;

import io.smartcd.api.data.Dataset;
import java.util.function.Supplier;

/**
 * Adds {@code jdk.incubator.vector} to the running JVM, as {@code --add-modules} would. That flag
 * prints a warning on every run, which nothing silences, and slows the JVM's start.
 *
 * <p>The property {@code smartcd.vectors} is {@code true} for always, or {@code auto} to spare tiny
 * data sets the cost.
 */
public final class VectorModule {
  private static final String PROPERTY = "smartcd.vectors";
  // The module and its kernels take over 0.1 s to start. Below this size, that is hundreds of
  // scalar epochs.
  private static final long FEWEST_ENTRIES = 100_000;
  private static final long LARGE_FILE = 1 << 20;

  private VectorModule() {}

  /** Loads the module if the launcher asks and the JVM allows; if not, kernels are scalar. */
  public static boolean load() {
    if (!Boolean.getBoolean(PROPERTY) && !"auto".equals(System.getProperty(PROPERTY))) {
      return false;
    }
    try {
      // The JDK loads it once, and makes a second caller wait for the first.
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  /** Runs the reader of a file of so many bytes, and loads the module if the data will gain. */
  public static Dataset loadFor(long fileSize, Supplier<Dataset> reader) {
    boolean large = fileSize >= LARGE_FILE;
    if (large) {
      Thread meanwhile = new Thread(VectorModule::load, "smartcd-vector-module");
      meanwhile.setDaemon(true);
      meanwhile.start();
    }
    Dataset data = reader.get();
    if (large
        || data.features().storedEntries() >= FEWEST_ENTRIES
        || Boolean.getBoolean(PROPERTY)) {
      load();
    }
    return data;
  }
}
