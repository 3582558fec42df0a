/** Two operators and a problem for SMART-CD. */
module com.example.berhu {
  requires io.smartcd.api;

  provides io.smartcd.api.plugin.OperatorProvider with
      com.example.berhu.BerhuProvider,
      com.example.berhu.ExcessNormProvider;
  provides io.smartcd.api.plugin.ProblemProvider with
      com.example.berhu.RegressionProvider;
}
