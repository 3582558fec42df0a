import org.jspecify.annotations.NullMarked;

/** The built-in losses, penalties and constraints. */
@NullMarked
module io.smartcd.prox {
  requires transitive io.smartcd.api;

  exports io.smartcd.prox;

  provides io.smartcd.api.plugin.LossProvider with
      io.smartcd.prox.internal.loss.Logistic.Plugin,
      io.smartcd.prox.internal.loss.Squared.Plugin;
  provides io.smartcd.api.plugin.OperatorProvider with
      io.smartcd.prox.internal.penalty.AbsoluteValue.Plugin,
      io.smartcd.prox.internal.penalty.EuclideanNorm.Plugin,
      io.smartcd.prox.internal.set.Equal.Plugin,
      io.smartcd.prox.internal.set.Interval.Box;
}
