package io.smartcd.bench.peers;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a CSV file of mixed columns into features, against pandas with {@code get_dummies}. */
final class TablesJob extends Job<Job.Named> {
  private static final int COLUMNS = 50;
  private static final Duration LIMIT = Duration.ofMinutes(5);
  private static final double AGREEMENT = 1e-9;

  private final Table table =
      section.table("rows", "MB", "ours", "our peak heap in MB", "pandas", "ratio");

  TablesJob(Bench bench) {
    super(bench, "tables", "reading 50 mixed columns, against pandas.read_csv and get_dummies");
    section.note(
        "Each side is timed inside a fresh process, on one thread apart from garbage collection. Of"
            + " ten columns, four hold decimals, two integers, one booleans, and three categories"
            + " of 3, 12 and 50 levels.");
  }

  @Override
  List<Named> sets() {
    return List.of(() -> "mixed");
  }

  @Override
  void measure(Named set) throws IOException {
    Script pandas = new Script(bench, "python3", "read_table.py", "no python3 imports pandas");
    section.note("The peer is " + pandas.description() + ".");
    int most = bench.quick() ? 2_000 : 1_000_000;
    for (int rows : new int[] {most / 10, most}) {
      Path file = write(rows);
      List<Object> ours =
          List.of(
              Path.of(System.getProperty("java.home"), "bin", "java"),
              "-cp",
              System.getProperty("java.class.path"),
              ReadMain.class.getName(),
              file);
      List<Runs> runs =
          Rounds.ONCE.interleave(
              seed -> parse(Child.run(bench, LIMIT, Map.of(), ours).orUnavailable("java")),
              seed -> parse(pandas.run(LIMIT, file).orUnavailable("pandas")));
      if (!(runs.get(1).accuracy(Runs.bestObjectives(runs.subList(0, 1))) < AGREEMENT)) {
        throw new IllegalStateException("the two sides read different numbers");
      }
      table.add(
          rows,
          Files.size(file) / 1e6,
          runs.get(0).seconds(),
          runs.get(0).median(run -> run.scores().get(1).objective()) / 1e6,
          runs.get(1).seconds(),
          runs.get(1).seconds() / runs.get(0).seconds());
    }
  }

  /** The scores are the sum of the features and, for our side, the heap. */
  private static Run parse(Child child) {
    double[] figures =
        Stream.of(child.lastLine().split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new Run(
        figures[0], Run.STOPPED, Arrays.stream(figures).skip(1).mapToObj(Score::of).toList());
  }

  private Path write(int rows) throws IOException {
    Path file = bench.scratch("mixed.csv");
    SplittableRandom random = new SplittableRandom(rows);
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(
          IntStream.range(0, COLUMNS)
              .mapToObj(j -> "c" + j + ",")
              .collect(Collectors.joining("", "", "y\n")));
      for (int i = 0; i < rows; i++) {
        for (int j = 0; j < COLUMNS; j++) {
          out.write(cell(j, random));
          out.write(',');
        }
        out.write(random.nextInt(1000) + "\n");
      }
    }
    return file;
  }

  private static String cell(int column, SplittableRandom random) {
    return switch (column % 10) {
      case 0 -> Double.toString(random.nextGaussian());
      case 1, 2, 3 -> Double.toString(random.nextInt(1_000_000) / Math.pow(10, column % 10));
      case 4, 5 -> Integer.toString(random.nextInt(column % 10 == 4 ? 10 : 100_000));
      case 6 -> random.nextBoolean() ? "True" : "False";
      case 7 -> List.of("low", "medium", "high").get(random.nextInt(3));
      case 8 -> "region " + random.nextInt(12);
      default -> "\"town " + random.nextInt(50) + ", north\"";
    };
  }
}
