package io.smartcd.api.internal.spi;

import io.smartcd.api.Certifier;

/** A certifier whose passes over the data can be shared among a solve's threads. */
public interface ThreadedCertifier extends Certifier {
  /** Returns a certifier with the same answers that may use this many threads for each. */
  Certifier onThreads(int threads);
}
