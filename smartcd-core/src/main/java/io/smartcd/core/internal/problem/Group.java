package io.smartcd.core.internal.problem;

import io.smartcd.api.function.VectorFunction;

/** A vector function on the entries [from, to), with scratch arrays of that length. */
@SuppressWarnings("ArrayRecordComponent") // Scratch space, never compared.
public record Group(VectorFunction function, int from, int to, double[] in, double[] out) {
  /** Copies this group's entries of a whole vector to {@link #in}, and returns that. */
  public double[] load(double[] whole) {
    System.arraycopy(whole, from, in, 0, in.length);
    return in;
  }

  /** Copies {@link #out} to this group's entries of a whole vector. */
  public void store(double[] whole) {
    System.arraycopy(out, 0, whole, from, out.length);
  }
}
