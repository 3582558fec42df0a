package io.smartcd.core.internal.cd;

import io.smartcd.core.internal.run.Monitor;

/** Something that takes the method's steps on given blocks. */
public interface Steps {
  /** Takes one step on each of the first {@code count} blocks of {@code order}. */
  void run(int[] order, int count);

  /** Takes this many steps on the blocks of a sampler, or fewer if the solve ends. */
  default void run(Sampler sampler, long count, Monitor monitor) {
    int[] order = new int[(int) Math.min(count, monitor.batch())];
    for (long left = count; left > 0; ) {
      int size = monitor.spend(left);
      if (size == 0) {
        return;
      }
      sampler.fill(order, size);
      run(order, size);
      left -= size;
    }
  }
}
