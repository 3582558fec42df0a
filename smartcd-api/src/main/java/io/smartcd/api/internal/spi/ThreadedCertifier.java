package io.smartcd.api.internal.spi;

import io.smartcd.api.Certifier;
import io.smartcd.api.internal.concurrent.Team;

/** A certifier whose passes over the data can be shared among a solve's threads. */
public interface ThreadedCertifier extends Certifier {
  /** Returns a certifier with the same answers, for the thread that owns this team. */
  Certifier on(Team team);
}
