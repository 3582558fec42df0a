import org.jspecify.annotations.NullMarked;

/** Ready-made problems with typed builders and fitted models. */
@NullMarked
@SuppressWarnings("module") // The friend of the internal packages is compiled later.
module io.smartcd.problems {
  requires transitive io.smartcd.api;
  requires io.smartcd.prox;

  exports io.smartcd.problems;
  exports io.smartcd.problems.internal.linear to
      io.smartcd.spark;
  exports io.smartcd.problems.internal.model to
      io.smartcd.spark;
  exports io.smartcd.problems.internal.option to
      io.smartcd.spark;

  provides io.smartcd.api.plugin.ProblemProvider with
      io.smartcd.problems.internal.provider.CustomProvider,
      io.smartcd.problems.internal.provider.PenalisedProvider.OfLasso,
      io.smartcd.problems.internal.provider.PenalisedProvider.OfLogistic,
      io.smartcd.problems.internal.provider.ProgramProviders.Degenerate,
      io.smartcd.problems.internal.provider.ProgramProviders.Linear,
      io.smartcd.problems.internal.provider.ProgramProviders.Quadratic,
      io.smartcd.problems.internal.provider.PenalisedProvider.OfGlm,
      io.smartcd.problems.internal.provider.PenalisedProvider.OfQuantile,
      io.smartcd.problems.internal.provider.SvmProvider,
      io.smartcd.problems.internal.provider.SvrProvider,
      io.smartcd.problems.internal.provider.TrendProvider,
      io.smartcd.problems.internal.provider.TvL1Provider,
      io.smartcd.problems.internal.provider.TvDenoiseProvider;
}
