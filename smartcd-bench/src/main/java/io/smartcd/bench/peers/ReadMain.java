package io.smartcd.bench.peers;

import io.smartcd.api.data.Matrix;
import io.smartcd.io.Datasets;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads a table in a fresh JVM, and prints the seconds, the sum of its features and the peak heap.
 */
public final class ReadMain {
  private ReadMain() {}

  @SuppressWarnings("SystemOut") // The parent process reads it.
  public static void main(String[] arguments) {
    long start = System.nanoTime();
    Matrix features = Datasets.read(Path.of(arguments[0])).features();
    double seconds = Run.secondsSince(start);
    long heap =
        ManagementFactory.getMemoryPoolMXBeans().stream()
            .filter(pool -> pool.getType() == MemoryType.HEAP)
            .mapToLong(pool -> pool.getPeakUsage().getUsed())
            .sum();
    double[] ones = new double[features.columns()];
    Arrays.fill(ones, 1);
    System.out.println(seconds + " " + Arrays.stream(features.times(ones)).sum() + " " + heap);
  }
}
