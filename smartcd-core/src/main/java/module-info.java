import org.jspecify.annotations.NullMarked;

/** The SMART-CD solvers. */
@NullMarked
module io.smartcd.core {
  requires transitive io.smartcd.api;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires org.slf4j;

  exports io.smartcd.core;

  provides io.smartcd.api.plugin.SolverProvider with
      io.smartcd.core.internal.Providers.Tuned,
      io.smartcd.core.internal.Providers.Paper,
      io.smartcd.core.internal.Providers.Reference;
}
