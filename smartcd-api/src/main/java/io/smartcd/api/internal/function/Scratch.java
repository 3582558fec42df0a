package io.smartcd.api.internal.function;

/**
 * Work arrays for the one thread that owns an operator. A shared operator has none, and allocates.
 */
public final class Scratch {
  /** No arrays. */
  public static final Scratch NONE = new Scratch(0, 0);

  private final double[][] arrays;

  public Scratch(int count, int length) {
    arrays = new double[count][length];
  }

  /** Returns the k-th array, or a new one if there is none of this length. */
  public double[] get(int k, int length) {
    return k < arrays.length && arrays[k].length == length ? arrays[k] : new double[length];
  }
}
