package io.smartcd.cli;

/**
 * Adds {@code jdk.incubator.vector} to the running JVM, as {@code --add-modules} would. That flag
 * prints a warning on every run, which nothing silences, and slows the JVM's start.
 */
public final class VectorModule {
  private VectorModule() {}

  /** Loads the module if the launcher asks and the JVM allows; if not, kernels are scalar. */
  public static boolean load() {
    if (!Boolean.getBoolean("smartcd.vectors")) {
      return false;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }
}
