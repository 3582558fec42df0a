package io.smartcd.io.internal.rows;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Ints kept in no more bytes than the largest needs. A matrix of ones is nothing but its indices,
 * so a full copy of them would by itself take reading to twice the matrix.
 */
final class PackedInts {
  // Plane p holds byte p of every value.
  private final byte[][] planes;

  PackedInts(int[] values) {
    int bits = 1;
    for (int value : values) {
      bits |= value;
    }
    planes = new byte[Integer.BYTES - Integer.numberOfLeadingZeros(bits) / Byte.SIZE][];
    for (int p = 0; p < planes.length; p++) {
      planes[p] = plane(values, p * Byte.SIZE);
    }
  }

  int get(int position) {
    int value = 0;
    for (int p = 0; p < planes.length; p++) {
      value |= (planes[p][position] & 0xff) << (p * Byte.SIZE);
    }
    return value;
  }

  IntStream stream() {
    return IntStream.range(0, planes[0].length).map(this::get);
  }

  /** Writes each value less the origin to an array, from an offset on. */
  void copyTo(int[] target, int offset, int origin) {
    Arrays.fill(target, offset, offset + planes[0].length, -origin);
    for (int p = 0; p < planes.length; p++) {
      addPlane(planes[p], p * Byte.SIZE, target, offset);
    }
  }

  private static byte[] plane(int[] values, int shift) {
    byte[] plane = new byte[values.length];
    for (int k = 0; k < plane.length; k++) {
      plane[k] = (byte) (values[k] >>> shift);
    }
    return plane;
  }

  private static void addPlane(byte[] plane, int shift, int[] target, int offset) {
    for (int k = 0; k < plane.length; k++) {
      target[offset + k] += (plane[k] & 0xff) << shift;
    }
  }
}
