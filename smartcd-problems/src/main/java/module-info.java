import org.jspecify.annotations.NullMarked;

/** Ready-made problems with typed builders and fitted models. */
@NullMarked
module io.smartcd.problems {
  requires transitive io.smartcd.api;
  requires io.smartcd.prox;

  exports io.smartcd.problems;

  provides io.smartcd.api.plugin.ProblemProvider with
      io.smartcd.problems.internal.custom.CustomProvider,
      io.smartcd.problems.internal.svm.SvmProvider;
}
