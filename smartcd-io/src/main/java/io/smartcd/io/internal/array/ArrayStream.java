package io.smartcd.io.internal.array;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.DoubleStream;

/** The numbers of a binary array in the order stored, after its NumPy or NIfTI header. */
public final class ArrayStream {
  /**
   * What a header says.
   *
   * @param kind 'f' for floating point, 'i' for signed and 'u' for unsigned
   * @param rowsFirst whether the rows are the first axis, as in NumPy, or the fourth, as in NIfTI
   */
  record Header(
      List<Integer> shape,
      boolean firstAxisFastest,
      boolean rowsFirst,
      char kind,
      int bytes,
      ByteOrder order,
      double slope,
      double intercept,
      Document geometry) {}

  private static final int SIGNATURE = 348;

  private final InputStream in;
  private final String name;
  private final Header header;
  private final ByteBuffer buffer;

  private ArrayStream(InputStream in, String name, Header header) {
    this.in = in;
    this.name = name;
    this.header = header;
    this.buffer = ByteBuffer.allocate(1 << 16).order(header.order()).limit(0);
  }

  /** Reads the header of a stream that supports mark. */
  public static ArrayStream open(InputStream in, String name) throws IOException {
    return new ArrayStream(in, name, isNifti(in) ? Nifti.readHeader(in) : Npy.readHeader(in));
  }

  /** Returns whether a stream that supports mark is at the start of an array. */
  static boolean isNext(InputStream in) throws IOException {
    return Npy.isNext(in) || isNifti(in);
  }

  private static boolean isNifti(InputStream in) throws IOException {
    in.mark(SIGNATURE);
    byte[] start = in.readNBytes(SIGNATURE);
    in.reset();
    return Nifti.isHeader(start);
  }

  /** Reads an array that has one axis longer than 1 at most. It may hold NaN. */
  public double[] readVector() throws IOException {
    if (header.shape().stream().filter(length -> length != 1).count() > 1) {
      throw invalid("expected a vector, not the shape " + header.shape());
    }
    requireRoom(Double.BYTES * header.shape().stream().mapToDouble(n -> n).max().orElse(1));
    DoubleStream.Builder values = DoubleStream.builder();
    for (int left = header.shape().stream().reduce(1, (a, b) -> a * b); left > 0; left--) {
      values.add(next());
    }
    finish();
    return values.build().toArray();
  }

  Header header() {
    return header;
  }

  InvalidInputException invalid(String cause) {
    return new InvalidInputException(name + ": " + cause);
  }

  /** Fails if a header's sizes would need more than the heap. */
  void requireRoom(double bytes) {
    if (bytes > (double) Runtime.getRuntime().maxMemory()) {
      throw tooLarge();
    }
  }

  InvalidInputException tooLarge() {
    return invalid(
        "an array of the shape "
            + header.shape()
            + " does not fit the heap; check it, or raise -Xmx");
  }

  double next() throws IOException {
    if (buffer.remaining() < header.bytes()) {
      buffer.limit(in.readNBytes(buffer.array(), 0, buffer.capacity())).position(0);
      if (buffer.remaining() < header.bytes()) {
        throw new EOFException();
      }
    }
    return header.slope() * (header.kind() == 'f' ? nextFloat() : nextInteger())
        + header.intercept();
  }

  /** Reads the end, which makes a decompressor verify its checksum. */
  void finish() throws IOException {
    boolean more = buffer.hasRemaining() || in.readNBytes(buffer.array(), 0, buffer.capacity()) > 0;
    // Some writers pad a NIfTI file.
    if (more && header.rowsFirst()) {
      throw invalid(
          "more data follows the array of the shape "
              + header.shape()
              + "; its header is damaged, or the file holds several arrays");
    }
  }

  private double nextFloat() {
    return switch (header.bytes()) {
      case 2 -> halfPrecision(buffer.getShort());
      case 4 -> buffer.getFloat();
      default -> buffer.getDouble();
    };
  }

  /** IEEE 754 binary16 is a sign, 5 bits of exponent with the bias 15, and 10 bits of fraction. */
  private static double halfPrecision(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 31 -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private double nextInteger() {
    double signed =
        switch (header.bytes()) {
          case 1 -> buffer.get();
          case 2 -> buffer.getShort();
          case 4 -> buffer.getInt();
          default -> (double) buffer.getLong();
        };
    return signed < 0 && header.kind() == 'u'
        ? signed + Math.scalb(1.0, Byte.SIZE * header.bytes())
        : signed;
  }

  static ByteBuffer readExactly(InputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
