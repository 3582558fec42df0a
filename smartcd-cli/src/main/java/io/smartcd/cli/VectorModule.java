package io.smartcd.cli;

/**
 * Adds {@code jdk.incubator.vector} to the running JVM, as {@code --add-modules} would. That flag
 * prints a warning on every run, which nothing silences, and slows the JVM's start.
 */
final class VectorModule {
  private VectorModule() {}

  /** Loads the module if this JVM allows it. If not, the solver uses its scalar kernels. */
  static boolean load() {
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
