package io.smartcd.api.plugin;

import io.smartcd.api.data.Dataset;
import java.nio.file.Path;

/**
 * Reads files for a {@link ProblemProvider}, which so needs no file formats of its own. Every
 * method throws {@link InvalidInputException} for a file that is missing or malformed.
 *
 * <p>The command implements this interface; a release may add methods to it.
 */
public interface Inputs {
  /** Reads the command's input as a data set. */
  Dataset dataset();

  /** Reads a file that holds one number a line. */
  double[] numbers(Path file);
}
