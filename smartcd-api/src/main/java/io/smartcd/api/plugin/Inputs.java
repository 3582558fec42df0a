package io.smartcd.api.plugin;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.data.TimeSeries;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads files for a {@link ProblemProvider}, which so needs no file formats of its own. Every
 * method throws {@link io.smartcd.api.InvalidInputException} for a file that is missing or
 * malformed.
 *
 * <p>The command implements this interface; a release may add default methods to it.
 */
public interface Inputs {
  /** Reads the command's input as a data set. */
  Dataset dataset();

  /** Reads the command's input as a data set in which these columns are side columns. */
  default Dataset dataset(List<String> aside) {
    Dataset data = dataset();
    for (String column : aside) {
      data = data.settingAside(column);
    }
    return data;
  }

  /** Reads the command's input as a data set of the cells of this grid. */
  Dataset dataset(Grid grid);

  /** Reads one column of the command's input, with NaN for each gap. */
  double[] series();

  /** Reads the same column with the numbers or dates of another, which is never the default. */
  default TimeSeries timeSeries(String timeColumn) {
    throw new InvalidInputException(name() + ": it has no column of times");
  }

  /** Reads the command's input as a linear or quadratic programme. */
  Program program();

  /** Reads the command's input as a JSON object. */
  Document document();

  /** Reads a file that holds one number a line. */
  double[] numbers(Path file);

  /** Reads an image whose nonzero cells are a mask. */
  Grid mask(Path file);

  /** Reads the command's input as one image, whose grid leaves out the cells that have no value. */
  default Image image() {
    throw new InvalidInputException(name() + ": it is not an image");
  }

  /** Reads one image from a file, in the same way. */
  default Image image(Path file) {
    throw new InvalidInputException(file + ": images cannot be read here");
  }

  /** Reads a table with a column for each variable, then {@code lower} and {@code upper}. */
  LinearConstraints constraints(Path file);

  /**
   * Reads a Matrix Market file, an npy file or a table of numbers, whose path may be relative to
   * the command's input.
   */
  Matrix matrix(String path);

  /** Returns the plugins that the command can see. */
  Plugins plugins();

  /** Returns what messages call the command's input. */
  String name();
}
