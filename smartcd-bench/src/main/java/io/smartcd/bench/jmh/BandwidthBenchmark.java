package io.smartcd.bench.jmh;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.ShuffledSampler;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linalg.PanelResiduals;
import io.smartcd.core.internal.linalg.Passes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The dense kernel and the full pass beside this machine's streaming bandwidth, on 411 MB, which is
 * far more than a cache. An operation is a byte of the matrix, so a score in ops/ns is in GB/s.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(BandwidthBenchmark.BYTES)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Xms2g", "-Xmx2g"})
public class BandwidthBenchmark {
  private static final int LENGTH = 784;
  private static final int LINES = 1 << 16;
  static final int BYTES = Double.BYTES * LENGTH * LINES;

  private static final int STREAMS = 4;
  // Small enough that the residuals neither overflow nor vanish.
  private static final double STEP = 1e-6;

  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] words = random.longs(LENGTH * LINES).toArray();
  private final double[][] lines =
      Stream.generate(() -> noise(LENGTH)).limit(LINES).toArray(double[][]::new);
  private final DenseLines columns = new DenseLines(lines, LENGTH);
  private final Passes passes = new Passes(new Team(1));
  private final PanelResiduals panels = new PanelResiduals(columns, 1, passes.team());
  private final Sampler panelSampler =
      new ShuffledSampler(Vectors.counting(LINES), panels::panelOf, random);
  private final int[] panelOrder = new int[LINES];
  private final int[] order = shuffled();
  private final double[] weights = Vectors.filled(LENGTH, 1);
  private final double[] u = noise(LENGTH);
  private final double[] z = noise(LENGTH);
  private final double[] perLine = noise(LINES);

  /** Sums one array from end to end, a reduction that the JIT vectorises. */
  @Benchmark
  public long stream() {
    long sum = 0;
    for (long word : words) {
      sum += word;
    }
    return sum;
  }

  /**
   * Sums its four quarters side by side, which keeps more reads in flight. The faster one is the
   * limit.
   */
  @Benchmark
  public long streamInQuarters() {
    int quarter = LENGTH * LINES / STREAMS;
    long sum = 0;
    for (int k = 0; k < quarter; k++) {
      sum += words[k] + words[k + quarter] + words[k + 2 * quarter] + words[k + 3 * quarter];
    }
    return sum;
  }

  /**
   * Takes the step of {@code prox-newton-cd} on each line in random order: a dot product, then an
   * update.
   */
  @Benchmark
  public double sweep() {
    for (int i : order) {
      columns.addTo(i, STEP * (perLine[i] - Passes.dot(columns, i, z)), z);
    }
    return z[0];
  }

  /** Takes Algorithm 2's step on each line, a panel at a time, as a matrix this large does. */
  @Benchmark
  public double panelStep() {
    panelSampler.fill(panelOrder, LINES);
    panels.expect(panelOrder, LINES);
    for (int i : panelOrder) {
      double move = STEP * (perLine[i] - panels.dot(i, 0.5));
      panels.move(i, move, move);
    }
    return panels.at(0, 1);
  }

  /** Takes Algorithm 2's step on each line in random order, as a matrix that fits in cache does. */
  @Benchmark
  public double step() {
    DenseKernel kernel = DenseKernel.BEST;
    double sum = 0;
    for (int i : order) {
      double partial = kernel.dot(lines[i], 0.5, u, z);
      double move = STEP * (perLine[i] - partial);
      kernel.add(lines[i], weights, move, u, move, z);
      sum += partial;
    }
    return sum;
  }

  /** Makes a full pass with a dot product for each line. */
  @Benchmark
  public double[] passOfDots() {
    double[] products = new double[LINES];
    passes.addTransposeTimes(columns, z, products);
    return products;
  }

  /** Makes a full pass that adds up multiples of the lines. */
  @Benchmark
  public double[] passOfSums() {
    return passes.times(columns, perLine);
  }

  private double[] noise(int length) {
    return random.doubles(length, -1, 1).toArray();
  }

  private static int[] shuffled() {
    List<Integer> positions = new ArrayList<>(IntStream.range(0, LINES).boxed().toList());
    Collections.shuffle(positions, new Random(1));
    return positions.stream().mapToInt(Integer::intValue).toArray();
  }
}
