package io.smartcd.io.internal.array;

import io.smartcd.api.data.Document;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where a NIfTI image lies in space: by its sform if it has one, and otherwise by its qform. */
final class Placement {
  // Above the rounding of a quaternion to single precision, and far below a voxel.
  private static final double TOLERANCE = 1e-3;
  private static final int ENTRIES = 12;

  private Placement() {}

  /** Returns whether two geometries put each cell in one place, or either does not say. */
  static boolean agree(Document first, Document second) {
    double[] a = affine(first);
    double[] b = affine(second);
    return IntStream.range(0, Math.min(a.length, b.length))
        .allMatch(k -> Math.abs(a[k] - b[k]) <= TOLERANCE * (1 + Math.abs(a[k])));
  }

  /** Returns three rows of four entries, or none. */
  private static double[] affine(Document geometry) {
    if (!geometry.has("affine")) {
      return new double[0];
    }
    if (geometry.integer("sformCode") > 0) {
      return Arrays.copyOf(geometry.numbers("affine"), ENTRIES);
    }
    return geometry.integer("qformCode") > 0
        ? ofQuaternion(
            Arrays.copyOf(geometry.numbers("quaternion"), 6),
            Arrays.copyOf(geometry.numbers("pixdim"), 4))
        : new double[0];
  }

  /** Takes b, c, d and the offset; then the sign of the third axis, and the three spacings. */
  private static double[] ofQuaternion(double[] q, double[] pixdim) {
    double b = q[0];
    double c = q[1];
    double d = q[2];
    double squared = 1 - b * b - c * c - d * d;
    // The root would magnify the rounding in a half turn, where a is 0.
    double a = squared < 1e-6 ? 0 : Math.sqrt(squared);
    double[][] rotation = {
      {1 - 2 * (c * c + d * d), 2 * (b * c - a * d), 2 * (b * d + a * c)},
      {2 * (b * c + a * d), 1 - 2 * (b * b + d * d), 2 * (c * d - a * b)},
      {2 * (b * d - a * c), 2 * (c * d + a * b), 1 - 2 * (b * b + c * c)}
    };
    double[] spacing = {pixdim[1], pixdim[2], pixdim[0] < 0 ? -pixdim[3] : pixdim[3]};
    return IntStream.range(0, ENTRIES)
        .mapToDouble(k -> k % 4 == 3 ? q[3 + k / 4] : rotation[k / 4][k % 4] * spacing[k % 4])
        .toArray();
  }
}
