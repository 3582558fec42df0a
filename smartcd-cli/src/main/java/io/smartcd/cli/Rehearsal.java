package io.smartcd.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Runs typical commands, so that the launcher learns which classes to archive. */
final class Rehearsal {
  private Rehearsal() {}

  /** Takes the folder of examples, and a scratch folder. */
  public static void main(String[] arguments) {
    String clouds = Path.of(arguments[0], "clouds.svm").toString();
    String sales = Path.of(arguments[0], "sales.csv").toString();
    String model = Path.of(arguments[1], "model.json").toString();
    Main.prepare();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Cli cli = new Cli(new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false));
    cli.run("solve", "svm", clouds, "--out", model, "--tol", "1e-6");
    cli.run("predict", model, clouds);
    cli.run("solve", "svr", sales, "--json", "--max-epochs", "100", "--out", model);
  }
}
