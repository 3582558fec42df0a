package io.smartcd.io.internal.array;

import io.smartcd.api.data.Document;
import io.smartcd.api.data.Image;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;

/** Single-file NIfTI-1 and NIfTI-2: their headers, and whole images to be written. */
public final class Nifti {
  /** The byte offsets of the fields in one version, and the widths of its numbers. */
  private record Layout(
      int size,
      int magicAt,
      String magic,
      int lengthBytes,
      int realBytes,
      int codeBytes,
      int dim,
      int datatype,
      int pixdim,
      int voxOffset,
      int slope,
      int codes,
      int units) {
    int quaternion() {
      return codes + 2 * codeBytes;
    }

    int affine() {
      return quaternion() + QUATERNION * realBytes;
    }
  }

  private static final Layout ONE =
      new Layout(348, 344, "n+1\0", 2, 4, 2, 40, 70, 76, 108, 112, 252, 123);
  private static final Layout TWO =
      new Layout(540, 4, "n+2\0\r\n\032\n", 8, 8, 4, 16, 12, 104, 168, 176, 344, 500);
  private static final Map<Integer, String> TYPES =
      Map.of(
          2, "u1", 4, "i2", 8, "i4", 16, "f4", 64, "f8", 256, "i1", 512, "u2", 768, "u4", 1024,
          "i8", 1280, "u8");
  private static final int DOUBLES = 64;
  private static final int MOST_AXES = 7;
  // Four bytes after the header say whether extensions follow.
  private static final int EXTENSION_FLAG = 4;
  private static final int SPACE_UNITS = 7;
  private static final int QUATERNION = 6;
  private static final int AFFINE = 12;

  private Nifti() {}

  /** Returns whether these first bytes of a file are those of a NIfTI header. */
  public static boolean isHeader(byte[] start) {
    int first = start.length < ONE.size ? 0 : ByteBuffer.wrap(start).getInt();
    return Stream.of(ONE, TWO)
        .anyMatch(layout -> first == layout.size || Integer.reverseBytes(first) == layout.size);
  }

  /** Reads up to the first value. */
  static ArrayStream.Header readHeader(InputStream in) throws IOException {
    int first = ArrayStream.readExactly(in, Integer.BYTES).getInt();
    boolean little = first == ONE.size || first == TWO.size;
    Layout layout = (little ? first : Integer.reverseBytes(first)) == ONE.size ? ONE : TWO;
    ByteBuffer header =
        ByteBuffer.allocate(layout.size)
            .order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    header.putInt(layout.size).put(ArrayStream.readExactly(in, layout.size - Integer.BYTES));
    if (!new String(
            header.array(), layout.magicAt, layout.magic.length(), StandardCharsets.ISO_8859_1)
        .equals(layout.magic)) {
      throw new IOException(
          "it is damaged, or one of a .hdr and .img pair; save the image as one .nii file");
    }
    String type = TYPES.get((int) header.getShort(layout.datatype));
    if (type == null) {
      throw new IOException(
          "its data type "
              + typeName(header.getShort(layout.datatype))
              + " is not a plain real number; save it as float32 or float64");
    }
    double offset =
        layout.equals(ONE)
            ? header.getFloat(layout.voxOffset)
            : (double) header.getLong(layout.voxOffset);
    if (!(offset <= Integer.MAX_VALUE)) {
      throw new IOException("its header has an impossible offset of the data");
    }
    // This reads what it skips, since a pipe cannot seek.
    IOUtils.skipFully(in, (long) Math.max(offset - layout.size, EXTENSION_FLAG));
    double[] scaling = reals(header, layout, layout.slope, 2);
    boolean scaled = scaling[0] != 0 && Double.isFinite(scaling[0]);
    return new ArrayStream.Header(
        shape(header, layout),
        true,
        false,
        type.charAt(0),
        type.charAt(1) - '0',
        header.order(),
        scaled ? scaling[0] : 1,
        scaled && Double.isFinite(scaling[1]) ? scaling[1] : 0,
        geometry(header, layout));
  }

  /** Returns a whole file: NIfTI-1, unless an axis is too long for that. */
  public static byte[] encode(Image image) {
    int[] shape = image.grid().shape();
    Layout layout = Arrays.stream(shape).allMatch(length -> length <= Short.MAX_VALUE) ? ONE : TWO;
    int start = layout.size + EXTENSION_FLAG;
    int[] stored = ImageReader.cellsAsStored(shape, true);
    ByteBuffer file =
        ByteBuffer.allocate(Math.toIntExact(start + (long) Double.BYTES * stored.length))
            .order(ByteOrder.LITTLE_ENDIAN);
    file.putInt(0, layout.size)
        .put(layout.magicAt, layout.magic.getBytes(StandardCharsets.ISO_8859_1));
    for (int axis = 0; axis <= MOST_AXES; axis++) {
      putWhole(
          file,
          layout.dim + axis * layout.lengthBytes,
          layout.lengthBytes,
          axis == 0 ? shape.length : axis <= shape.length ? shape[axis - 1] : 1);
    }
    file.putShort(layout.datatype, (short) DOUBLES)
        .putShort(layout.datatype + 2, (short) Double.SIZE);
    if (layout.equals(ONE)) {
      file.putFloat(layout.voxOffset, (float) start);
    } else {
      file.putLong(layout.voxOffset, start);
    }
    putReals(file, layout, layout.slope, 1, 0);
    putReals(file, layout, layout.pixdim, 1, 1, 1, 1, 1, 1, 1, 1);
    putGeometry(file, layout, image.grid().geometry());
    double[] box = SingleImage.inBox(image);
    file.position(start);
    Arrays.stream(stored).forEach(cell -> file.putDouble(box[cell]));
    return file.array();
  }

  private static String typeName(int code) {
    return switch (code) {
      case 32, 1792, 2048 -> "complex";
      case 128, 2304 -> "RGB";
      case 1536 -> "float128";
      default -> Integer.toString(code);
    };
  }

  private static List<Integer> shape(ByteBuffer header, Layout layout) throws IOException {
    long axes = whole(header, layout.dim, layout.lengthBytes);
    List<Integer> shape = new ArrayList<>();
    for (int axis = 1; axis <= Math.min(axes, MOST_AXES); axis++) {
      long length = whole(header, layout.dim + axis * layout.lengthBytes, layout.lengthBytes);
      shape.add(length < 1 || length > Integer.MAX_VALUE ? 0 : (int) length);
    }
    if (axes < 1 || axes > MOST_AXES || shape.contains(0)) {
      throw new IOException("its header has an impossible shape");
    }
    return shape;
  }

  private static Document geometry(ByteBuffer header, Layout layout) {
    return Document.builder()
        .put("pixdim", finite(reals(header, layout, layout.pixdim, 4)))
        .put("units", (int) whole(header, layout.units, layout.equals(ONE) ? 1 : 4) & SPACE_UNITS)
        .put("qformCode", (int) whole(header, layout.codes, layout.codeBytes))
        .put("sformCode", (int) whole(header, layout.codes + layout.codeBytes, layout.codeBytes))
        .put("quaternion", finite(reals(header, layout, layout.quaternion(), QUATERNION)))
        .put("affine", finite(reals(header, layout, layout.affine(), AFFINE)))
        .build();
  }

  private static void putGeometry(ByteBuffer file, Layout layout, Document geometry) {
    if (geometry.has("affine")) {
      putReals(file, layout, layout.pixdim, Arrays.copyOf(geometry.numbers("pixdim"), 4));
      putWhole(file, layout.units, layout.equals(ONE) ? 1 : 4, geometry.integer("units"));
      putWhole(file, layout.codes, layout.codeBytes, geometry.integer("qformCode"));
      putWhole(
          file, layout.codes + layout.codeBytes, layout.codeBytes, geometry.integer("sformCode"));
      putReals(
          file,
          layout,
          layout.quaternion(),
          Arrays.copyOf(geometry.numbers("quaternion"), QUATERNION));
      putReals(file, layout, layout.affine(), Arrays.copyOf(geometry.numbers("affine"), AFFINE));
    }
  }

  private static double[] finite(double[] values) {
    return Arrays.stream(values).map(value -> Double.isFinite(value) ? value : 0).toArray();
  }

  private static long whole(ByteBuffer header, int at, int bytes) {
    return switch (bytes) {
      case 1 -> header.get(at);
      case 2 -> header.getShort(at);
      case 4 -> header.getInt(at);
      default -> header.getLong(at);
    };
  }

  /** Writes little-endian. */
  private static void putWhole(ByteBuffer file, int at, int bytes, long value) {
    for (int k = 0; k < bytes; k++) {
      file.put(at + k, (byte) (value >> (Byte.SIZE * k)));
    }
  }

  private static double[] reals(ByteBuffer header, Layout layout, int at, int count) {
    return IntStream.range(0, count)
        .map(k -> at + k * layout.realBytes)
        .mapToDouble(place -> layout.equals(ONE) ? header.getFloat(place) : header.getDouble(place))
        .toArray();
  }

  private static void putReals(ByteBuffer file, Layout layout, int at, double... values) {
    for (int k = 0; k < values.length; k++) {
      if (layout.equals(ONE)) {
        file.putFloat(at + k * Float.BYTES, (float) values[k]);
      } else {
        file.putDouble(at + k * Double.BYTES, values[k]);
      }
    }
  }
}
