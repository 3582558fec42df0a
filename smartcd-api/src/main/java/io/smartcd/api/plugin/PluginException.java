package io.smartcd.api.plugin;

import org.jspecify.annotations.Nullable;

/** Thrown when a plugin is at fault rather than the input. The message names the plugin. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one with a message fit to show a user, and the failure behind it if there is one. */
  public PluginException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
