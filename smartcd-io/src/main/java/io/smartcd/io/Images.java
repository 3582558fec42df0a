package io.smartcd.io;

import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.io.internal.array.ArrayStream;
import io.smartcd.io.internal.array.ImageReader;
import io.smartcd.io.internal.array.Nifti;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.file.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;

/** Reads masks, and writes images as NIfTI. {@link Datasets} reads series of images. */
public final class Images {
  private Images() {}

  /**
   * Reads a NIfTI or NumPy file whose cells are selected where they are neither 0 nor NaN.
   *
   * @throws io.smartcd.api.InvalidInputException if it is missing or malformed
   */
  public static Grid readMask(Path file) {
    Source source = Source.of(file);
    return source.readBytes(
        ImageReader.largestMask(),
        bytes -> ImageReader.mask(ArrayStream.open(bytes, source.name())));
  }

  /**
   * Writes doubles with the grid's geometry, 0 outside its mask, in gzip if the name ends in .gz.
   */
  public static void write(Image image, Path file) throws IOException {

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream packed =
        file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes) {
      packed.write(Nifti.encode(image));
    }
    AtomicFile.write(file, bytes.toByteArray());
  }
}
