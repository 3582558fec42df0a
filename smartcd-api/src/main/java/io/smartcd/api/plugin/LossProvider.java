package io.smartcd.api.plugin;

import io.smartcd.api.function.Loss;

/** Provides a smooth loss, for use in f. */
public interface LossProvider extends Provider {
  /** Returns the loss for arguments that have passed their parameters' checks. */
  Loss create(Arguments arguments);
}
