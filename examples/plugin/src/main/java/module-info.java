/** Two operators for SMART-CD. */
module com.example.berhu {
  requires io.smartcd.api;

  provides io.smartcd.api.plugin.OperatorProvider with
      com.example.berhu.BerhuProvider,
      com.example.berhu.ExcessNormProvider;
}
