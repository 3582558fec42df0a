import org.jspecify.annotations.NullMarked;

/** The SMART-CD solvers. */
@NullMarked
// The baselines share the kernels and are compiled later; they can read every type in them.
@SuppressWarnings({"module", "exports"})
module io.smartcd.core {
  requires transitive io.smartcd.api;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.sampling;
  requires org.slf4j;

  exports io.smartcd.core;
  exports io.smartcd.core.internal.cd to
      io.smartcd.baselines,
      io.smartcd.bench;
  exports io.smartcd.core.internal.presolve to
      io.smartcd.baselines;
  exports io.smartcd.core.internal.engine.smartcd.iteration to
      io.smartcd.baselines;
  exports io.smartcd.core.internal.engine.smartcd.term to
      io.smartcd.baselines;
  exports io.smartcd.core.internal.linalg to
      io.smartcd.baselines,
      io.smartcd.bench;
  exports io.smartcd.core.internal.problem to
      io.smartcd.baselines;
  exports io.smartcd.core.internal.run to
      io.smartcd.baselines;

  provides io.smartcd.api.plugin.SolverProvider with
      io.smartcd.core.internal.provider.Providers.Default,
      io.smartcd.core.internal.provider.Providers.Paper,
      io.smartcd.core.internal.provider.Providers.Reference;
}
