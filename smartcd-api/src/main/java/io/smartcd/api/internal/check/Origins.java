package io.smartcd.api.internal.check;

import java.net.URISyntaxException;
import java.security.CodeSource;

/** Says where a class came from, so that a message can name the jar at fault. */
public final class Origins {
  private Origins() {}

  /** Returns the path of the jar or folder that holds a class. */
  public static String of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null || source.getLocation() == null) {
      return "an unknown place";
    }
    try {
      String path = source.getLocation().toURI().getPath();
      return path == null ? source.getLocation().toString() : path;
    } catch (URISyntaxException e) {
      return source.getLocation().toString();
    }
  }

  /** Returns a class's name with its jar. */
  public static String describe(Class<?> type) {
    return type.getName() + " in " + of(type);
  }
}
