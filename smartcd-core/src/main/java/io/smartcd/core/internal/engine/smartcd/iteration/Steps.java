package io.smartcd.core.internal.engine.smartcd.iteration;

/** Something that takes the method's steps on given blocks. */
public interface Steps {
  /** Takes one step on each of the first {@code count} blocks of {@code order}. */
  void run(int[] order, int count);
}
