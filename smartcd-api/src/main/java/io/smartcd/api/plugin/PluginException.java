package io.smartcd.api.plugin;

import io.smartcd.api.internal.check.Origins;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Thrown when a plugin is at fault rather than the input. The message names the plugin. */
public final class PluginException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final @Nullable Class<?> culprit;

  /** Creates one with a message fit to show a user, and the failure behind it if there is one. */
  public PluginException(String message, @Nullable Throwable cause) {
    super(message, cause);
    culprit = null;
  }

  private PluginException(Class<?> culprit, String fault) {
    super(Origins.describe(culprit) + " " + fault);
    this.culprit = culprit;
  }

  /** Returns the exception for an operator of this class that broke its contract. */
  public static PluginException blaming(Class<?> culprit, String fault) {
    return new PluginException(culprit, fault);
  }

  /** Returns the class at fault, if that is known. */
  public Optional<Class<?>> culprit() {
    return Optional.ofNullable(culprit);
  }
}
