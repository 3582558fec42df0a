package io.smartcd.bench.suite;

import io.smartcd.api.data.Document;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Image;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.io.Images;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A seeded data set of a given shape, written as the files that a user would have. */
public record Synthetic(String kind, int rows, int features) {
  private static final List<String> KINDS =
      List.of("images", "cubes", "dense-classes", "sparse-classes");
  private static final int SMOOTHING_PASSES = 2;
  private static final double NOISE = 0.3;

  /** Reads a suite's recipe. */
  public static Synthetic of(Document recipe) {
    recipe.requireOnly(List.of("kind", "rows", "features"));
    if (!KINDS.contains(recipe.text("kind"))) {
      throw recipe.invalid("kind", Spelling.unknown("kind", recipe.text("kind"), KINDS));
    }
    if (recipe.integer("rows") < 10 || recipe.integer("features") < 2) {
      throw recipe.invalid("expected at least 10 rows and 2 features");
    }
    return new Synthetic(recipe.text("kind"), recipe.integer("rows"), recipe.integer("features"));
  }

  /** Returns the files: the data, then its labels and its mask where it has them. */
  List<Path> write(Path folder, String name) throws IOException {
    Random random = new Random(2017);
    if (kind.equals("sparse-classes")) {
      return List.of(sparseClasses(folder.resolve(name + ".svm"), random));
    }
    Path data = folder.resolve(name + ".npy");
    Path labels = folder.resolve(name + ".txt");
    if (kind.equals("cubes")) {
      int side = (int) Math.round(Math.cbrt(features));
      return List.of(
          data,
          labels,
          new Synthetic(kind, rows, side * side * side)
              .images(data, labels, folder.resolve(name + ".nii"), random));
    }
    if (kind.equals("images")) {
      return List.of(data, labels, images(data, labels, folder.resolve(name + ".nii"), random));
    }
    // Every feature shares a common part, and the classes have a bias.
    double[] w = noise(features, random);
    double[] scores =
        writeRows(
            data,
            w,
            () -> Arrays.stream(noise(features, random)).map(v -> 0.5 * v - 0.5).toArray());
    Files.write(
        labels, Arrays.stream(classes(scores, random)).mapToObj(Integer::toString).toList());
    return List.of(data, labels);
  }

  /**
   * Blurred noise in a ball or a cube, with columns of about unit norm; the target sums one blob
   * less another.
   */
  private Path images(Path data, Path labels, Path mask, Random random) throws IOException {
    int side =
        (int)
            (kind.equals("cubes")
                ? Math.round(Math.cbrt(features))
                : Math.ceil(Math.cbrt(2.0 * features)) + 1);
    int[] nearest =
        IntStream.range(0, side * side * side)
            .boxed()
            .sorted(Comparator.comparingDouble(cell -> distance(cell, side, 0.5)))
            .limit(features)
            .mapToInt(Integer::intValue)
            .sorted()
            .toArray();
    boolean[] inside = new boolean[side * side * side];
    Arrays.stream(nearest).forEach(cell -> inside[cell] = true);
    Grid grid = Grid.masked(new int[] {side, side, side}, inside);
    Images.write(Image.of(grid, Vectors.filled(nearest.length, 1)), mask);
    double[] w =
        Arrays.stream(nearest)
            .mapToDouble(
                cell ->
                    distance(cell, side, 0.35) < 0.15
                        ? 1
                        : distance(cell, side, 0.65) < 0.15 ? -1 : 0)
            .toArray();
    double[] scores =
        writeRows(
            data,
            w,
            () -> {
              double[] box = blurred(noise(inside.length, random), side);
              double[] image = Arrays.stream(nearest).mapToDouble(cell -> box[cell]).toArray();
              double scale = 1 / (rootMeanSquare(image) * Math.sqrt(rows));
              return Vectors.scaled(scale, image);
            });
    double spread = Math.max(rootMeanSquare(scores), Double.MIN_NORMAL);
    Files.write(
        labels,
        Arrays.stream(scores)
            .mapToObj(
                score ->
                    Double.toString(
                        (score / spread + NOISE * random.nextGaussian()) / Math.sqrt(rows)))
            .toList());
    return mask;
  }

  /** Rows of unit norm, whose features are as unevenly frequent as words. */
  private Path sparseClasses(Path file, Random random) throws IOException {
    double[] w = noise(features, random);
    int draws = Math.max(2, Math.min(100, features / 6));
    List<int[]> words =
        Stream.generate(
                () ->
                    random
                        .doubles(draws)
                        .mapToInt(u -> (int) Math.pow(features + 1, u))
                        .distinct()
                        .sorted()
                        .toArray())
            .limit(rows)
            .toList();
    int[] classes =
        classes(
            words.stream()
                .mapToDouble(row -> Arrays.stream(row).mapToDouble(j -> w[j - 1]).sum())
                .toArray(),
            random);
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int i = 0; i < rows; i++) {
        String value = ":" + (float) (1 / Math.sqrt(words.get(i).length));
        out.write(
            Arrays.stream(words.get(i))
                .mapToObj(j -> j + value)
                .collect(Collectors.joining(" ", classes[i] + " ", "\n")));
      }
    }
    return file;
  }

  /** Writes rows as a NumPy array of floats, and returns each one's product with w. */
  private double[] writeRows(Path file, double[] w, Supplier<double[]> next) throws IOException {
    double[] scores = new double[rows];
    String header =
        String.format(
            Locale.ROOT,
            "%-117s\n",
            "{'descr': '>f4', 'fortran_order': False, 'shape': ("
                + rows
                + ", "
                + features
                + "), }");
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(
          ("\223NUMPY\1\0" + (char) header.length() + "\0" + header)
              .getBytes(StandardCharsets.ISO_8859_1));
      for (int i = 0; i < rows; i++) {
        double[] row = next.get();
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * features);
        for (int j = 0; j < features; j++) {
          bytes.putFloat((float) row[j]);
          scores[i] += w[j] * row[j];
        }
        out.write(bytes.array());
      }
    }
    return scores;
  }

  /** Splits noisy scores off centre, so that the classes need a bias. */
  private static int[] classes(double[] scores, Random random) {
    double mean = Arrays.stream(scores).average().orElse(0);
    double spread = rootMeanSquare(Vectors.less(scores, mean));
    return Arrays.stream(scores)
        .mapToInt(score -> (score - mean) / spread + NOISE * random.nextGaussian() > 0.5 ? 1 : -1)
        .toArray();
  }

  /** Blurs along each axis; a neighbour past an edge wraps round, outside the mask. */
  private static double[] blurred(double[] box, int side) {
    double[] values = box;
    for (int pass = 0; pass < 3 * SMOOTHING_PASSES; pass++) {
      int stride = (int) Math.pow(side, pass % 3);
      double[] before = values;
      values = new double[box.length];
      Arrays.setAll(
          values,
          k ->
              before[k]
                  + before[(k + stride) % box.length]
                  + before[Math.floorMod(k - stride, box.length)]);
    }
    return values;
  }

  /**
   * Returns a cell's distance, in lengths of the box, from the point with every coordinate this.
   */
  private static double distance(int cell, int side, double centre) {
    return Math.sqrt(
        IntStream.of(cell % side, cell / side % side, cell / side / side)
            .mapToDouble(at -> Math.pow((at + 0.5) / side - centre, 2))
            .sum());
  }

  private static double rootMeanSquare(double[] values) {
    return Math.sqrt(Arrays.stream(values).map(value -> value * value).average().orElse(0));
  }

  /** Returns uniform noise of mean 0 and variance 1. */
  private static double[] noise(int length, Random random) {
    return new SplittableRandom(random.nextLong())
        .doubles(length)
        .map(u -> Math.sqrt(12) * (u - 0.5))
        .toArray();
  }
}
