package io.smartcd.api.plugin;

import io.smartcd.api.function.ProxFunction;

/** Provides a function with a prox, for use as g and as h. */
public interface OperatorProvider extends Provider {
  /** Returns the function for arguments that have passed their parameters' checks. */
  ProxFunction create(Arguments arguments);
}
