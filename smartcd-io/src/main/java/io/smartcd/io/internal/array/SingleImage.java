package io.smartcd.io.internal.array;

import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** One image of up to three axes, as the values of its whole box. */
public final class SingleImage {
  private SingleImage() {}

  /** Reads a picture or an array, in which a cell of NaN has no value. The stream supports mark. */
  public static Image read(InputStream in, String name) throws IOException {
    if (Png.isNext(in)) {
      return Png.read(in);
    }
    if (!ArrayStream.isNext(in)) {
      throw new IOException(
          "this is not a PNG picture, a NumPy .npy file or a single-file NIfTI image");
    }
    ArrayStream array = ArrayStream.open(in, name);
    int[] shape = ImageReader.shapeOfOne(array, "an image");
    return of(shape, ImageReader.readOne(array, shape), array.header().geometry());
  }

  /** Takes the values with the last axis fastest. */
  static Image of(int[] shape, double[] values, Document geometry) throws IOException {
    boolean[] known = new boolean[values.length];
    for (int cell = 0; cell < values.length; cell++) {
      if (Double.isInfinite(values[cell])) {
        throw new IOException(
            "cell "
                + cell
                + " holds "
                + values[cell]
                + "; mend it, or mark it as missing with NaN");
      }
      known[cell] = !Double.isNaN(values[cell]);
    }
    double[] kept = Arrays.stream(values).filter(value -> !Double.isNaN(value)).toArray();
    if (kept.length == 0) {
      throw new IOException("no cell of the image has a value");
    }
    return Image.of(Grid.masked(shape, known).withGeometry(geometry), kept);
  }

  /** Returns the values with the last axis fastest, and 0 outside the mask. */
  static double[] inBox(Image image) {
    double[] box = new double[Arrays.stream(image.grid().shape()).reduce(1, (a, b) -> a * b)];
    int[] cells = image.grid().cells();
    double[] values = image.values();
    for (int k = 0; k < cells.length; k++) {
      box[cells[k]] = values[k];
    }
    return box;
  }
}
