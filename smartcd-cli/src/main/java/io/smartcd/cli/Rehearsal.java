package io.smartcd.cli;

import java.nio.file.Path;
import java.util.List;

/** Runs typical commands, so that the launcher learns which classes to archive. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of examples, and a scratch folder. */
  public static void main(String[] arguments) {
    String clouds = Path.of(arguments[0], "clouds.svm").toString();
    String sales = Path.of(arguments[0], "sales.csv").toString();
    String model = Path.of(arguments[1], "model.json").toString();
    Main.prepare();
    Cli cli = Cli.silent();
    cli.run("solve", "svm", clouds, "--out", model, "--tol", "1e-6");
    cli.run("predict", model, clouds);
    cli.run("solve", "svr", sales, "--json", "--max-epochs", "100", "--out", model);
    for (String problem :
        List.of("portfolio.json", "basis-pursuit.json", "robust-portfolio.json")) {
      cli.run("solve", "custom", Path.of(arguments[0], problem).toString(), "--json");
    }
  }
}
