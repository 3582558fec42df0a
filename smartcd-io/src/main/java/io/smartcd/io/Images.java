package io.smartcd.io;

import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.io.internal.array.ArrayStream;
import io.smartcd.io.internal.array.ImageReader;
import io.smartcd.io.internal.array.Nifti;
import io.smartcd.io.internal.array.Npy;
import io.smartcd.io.internal.array.Png;
import io.smartcd.io.internal.array.SingleImage;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.file.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** Reads and writes single images and masks. {@link Datasets} reads series of images. */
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
   * Reads a PNG, NumPy or NIfTI image of up to three axes. Its grid leaves out the cells that are
   * NaN or wholly transparent. A picture's values are from 0 to 1, and one in colour has a last
   * axis of three.
   *
   * @throws io.smartcd.api.InvalidInputException if it is missing or malformed
   */
  public static Image read(Path file) {
    return read(Source.of(file));
  }

  /** Reads the same from a stream, given what messages call it. */
  public static Image read(InputStream stream, String name) {
    return read(Source.of(stream, name));
  }

  private static Image read(Source source) {
    return source.readAny(
        ImageReader.largestMask(), bytes -> SingleImage.read(bytes, source.name()));
  }

  /**
   * Writes an image with 0 outside its mask. The name chooses PNG by .png, NumPy by .npy, and
   * otherwise NIfTI with the grid's geometry; a further .gz compresses it.
   */
  public static void write(Image image, Path file) throws IOException {

    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream packed =
        file.toString().endsWith(".gz") ? new GZIPOutputStream(bytes) : bytes) {
      String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
      packed.write(
          name.endsWith(".png")
              ? Png.encode(image)
              : name.endsWith(".npy") ? Npy.encode(image) : Nifti.encode(image));
    }
    AtomicFile.write(file, bytes.toByteArray());
  }
}
