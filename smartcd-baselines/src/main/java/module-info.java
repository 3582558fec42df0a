import org.jspecify.annotations.NullMarked;

/** The methods that the paper compares with, as solver plugins. */
@NullMarked
module io.smartcd.baselines {
  requires io.smartcd.core;

  provides io.smartcd.api.plugin.SolverProvider with
      io.smartcd.baselines.Asgard.Plugin,
      io.smartcd.baselines.ChambollePock.Plugin,
      io.smartcd.baselines.Fista.Plugin,
      io.smartcd.baselines.Lbfgs.Plugin,
      io.smartcd.baselines.Sdca.Plugin,
      io.smartcd.baselines.VuCondat.Plugin,
      io.smartcd.baselines.VuCondatCd.Plugin;
}
