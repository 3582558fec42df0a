package io.smartcd.spark.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.cli.cluster.Reading;
import io.smartcd.io.Datasets;
import io.smartcd.io.ReadOptions;
import io.smartcd.spark.internal.data.Partitioned;
import io.smartcd.spark.internal.data.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** Tables in partitions against the reader of one machine: rows, columns, notes and errors. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TablePartitionsTest {
  private static final int ROWS = 900;
  private static final Map<String, String> DROP = Map.of("--drop-incomplete", "true");
  private static final List<IntFunction<String>> COLUMNS =
      List.of(
          i -> i % 17 + ".25",
          i -> "" + (i + 1),
          i -> "k" + i % 4,
          i -> i % 3 == 0 ? "True" : "False",
          i -> "$" + i % 90 + ".50",
          i -> i % 40 + "%",
          i -> "2024-03-" + (10 + i % 19),
          i -> i % 5 + ",5");
  private static final List<String> ODD_CELLS =
      List.of(
          "",
          "NA",
          "?",
          "rare",
          "7",
          "2.50",
          "1,5",
          "1,234",
          "13/01/2024",
          "5\"",
          "\"a\nb\"",
          "a;b",
          "K1");

  private final JavaSparkContext spark =
      new JavaSparkContext(
          new SparkConf()
              .setMaster("local[2]")
              .setAppName("test")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.serializer", "org.apache.spark.serializer.KryoSerializer"));

  @TempDir Path folder;

  @AfterAll
  void stop() {
    spark.stop();
  }

  @Test
  void aCellThatOnePartitionSeesDecidesItsColumn() throws IOException {
    assertThat(same(column(i -> i == 777 ? "rare" : "k" + i % 2), Map.of())).contains("x=rare");
    assertThat(same(column(i -> i == 777 ? "1,5" : "1." + (100 + i)), Map.of())).contains("1100.0");
    assertThat(
            same(column(i -> i == 777 ? "13/01/2024" : "0" + (1 + i % 9) + "/02/2024"), Map.of()))
        .contains("dmy", "is 2024-02-01");
    assertThat(same(column(i -> i < 100 ? "" + i % 3 : "k" + i % 3), Map.of())).contains("x=2");
  }

  @Test
  void theNotesAreThoseOfTheWholeFile() throws IOException {
    assertThat(same(column(i -> i < 200 ? "" : i % 99 == 0 ? "?" : "1.5"), DROP))
        .contains("dropped 207 incomplete rows of 900");
    assertThat(same(column(i -> "" + i), Map.of())).contains("counts the rows");
    assertThat(same(column(i -> "" + i % 500), Map.of())).doesNotContain("counts the rows");
    assertThat(same(column(i -> i % 100 == 99 ? "Total" : "k"), Map.of()))
        .containsOnlyOnce("is read as data")
        .contains("line 901");
    assertThat(same(column(i -> i == 48 || i == 500 ? "Total" : "k"), Map.of()))
        .doesNotContain("is read as data");
  }

  @Test
  void theErrorsGiveTheLinesOfTheWholeFile() throws IOException {
    assertThat(same(column(i -> i == 650 || i == 800 ? "oops" : "1"), Map.of()))
        .contains("line 652");
    assertThat(same(column(i -> i == 400 ? "1.5" : i == 700 ? "2,5" : "1"), Map.of()))
        .contains("line 402", "line 702");
    assertThat(same(column(i -> i == 300 ? "oops" : i > 600 ? "1;2" : "1"), Map.of()))
        .contains("line 603");
    assertThat(same(column(i -> i == 500 ? "\"open" : "k"), Map.of())).contains("line 502");
    assertThat(same(column(i -> ""), DROP)).contains("every row");
    assertThat(same("x;z;y\n", Map.of())).contains("no rows");
    assertThat(same("", Map.of())).contains("no rows");
  }

  @Test
  void identifiersAreJudgedByTheWholeColumn() throws IOException {
    assertThat(same(column(i -> "id" + i), Map.of())).contains("identifier");
    assertThat(same(column(i -> "id" + i % 450), Map.of())).contains("x=id449");
    assertThat(same(column(i -> "id" + i), Map.of("--categorical", "x"))).contains("x=id899");
  }

  @Test
  void aQuotedCellMaySpanLines() throws IOException {
    assertThat(same(column(i -> i % 7 == 0 ? "\"one\n1;2;3\ntwo\"" : "k"), Map.of()))
        .contains("x=one");
  }

  @Test
  void everyOptionIsHeededOrRefused() throws IOException {
    String table = column(i -> "" + i % 5);
    String bare = table.substring(table.indexOf('\n') + 1);
    assertThat(same(table, Map.of("--categorical", "x", "--classes", "c2,c0"))).contains("x=4");
    assertThat(same(table, Map.of("--target", "z", "--ignore", "x"))).contains("y=c1");
    assertThat(same(table, Map.of("--no-header", "true"))).contains("line 1");
    assertThat(same("7;8;9\n" + bare, Map.of("--header", "true"))).contains("[7, 8]");
    assertThat(same(bare, Map.of("--no-header", "true", "--format", "csv"))).contains("[1, 2]");
    assertThat(same(table, Map.of("--header", "true", "--no-header", "true")))
        .contains("cannot go");
    assertThat(same(table, Map.of("--sheet", "first"))).contains("has no sheet");
    assertThat(same(table, Map.of("--format", "tabel"))).contains("tabel");
    assertThat(same(table, Map.of("--target", "on line 700"))).contains("on line 700");
  }

  @Test
  void trueAndFalseAreOneAndZeroToARegression() throws IOException {
    Path file = Files.writeString(folder.resolve("truth.csv"), "x,y\n2,TRUE\n3,false\n4,true\n");
    try (Partitioned data =
        TextPartitions.read(spark, file.toString(), new Reading(Map.of()), 2, true, note -> {})) {
      assertThat(data.shards().collect().stream().flatMap(TextPartitionsTest::rows))
          .containsExactly("1.0[2.0]", "0.0[3.0]", "1.0[4.0]");
    }
  }

  @Test
  void randomTablesAgree() throws IOException {
    int refused = 0;
    for (int seed = 0; seed < 20; seed++) {
      String outcome = same(randomTable(new Random(seed)), seed % 2 == 0 ? DROP : Map.of());
      refused += outcome.contains("refused: ") ? 1 : 0;
    }
    assertThat(refused).isBetween(2, 18);
  }

  private static String randomTable(Random draws) {
    int[] kinds = draws.ints(3, 0, COLUMNS.size()).toArray();
    StringBuilder text =
        new StringBuilder(draws.nextBoolean() ? "A title\n\n" : "").append("a;b;c;y\n");
    for (int i = 0; i < ROWS; i++) {
      for (int kind : kinds) {
        boolean odd = draws.nextInt(2 * ROWS) == 0;
        text.append(
                odd ? ODD_CELLS.get(draws.nextInt(ODD_CELLS.size())) : COLUMNS.get(kind).apply(i))
            .append(';');
      }
      text.append("c").append(i % 3).append(draws.nextInt(40) == 0 ? "\r\n\n# a remark\n" : "\n");
    }
    return text.toString();
  }

  private static String column(IntFunction<String> cells) {
    return IntStream.range(0, ROWS)
        .mapToObj(i -> cells.apply(i) + ";" + i % 11 + ";c" + i % 3 + "\n")
        .collect(Collectors.joining("", "x;z;y\n", ""));
  }

  /** Returns all that both readers give and say. */
  private String same(String table, Map<String, String> flags) throws IOException {
    Path file = Files.writeString(folder.resolve("table.csv"), table);
    List<String> expected = here(file, new Reading(flags));
    int partitions = 1 + Math.floorMod(table.hashCode(), 5) + (flags.isEmpty() ? 1 : 0);
    assertThat(there(file, new Reading(flags), partitions)).isEqualTo(expected);
    return String.join("\n", expected);
  }

  private static List<String> here(Path file, Reading reading) {
    List<String> outcome = new ArrayList<>();
    try {
      ReadOptions.Builder options = reading.options().warnings(outcome::add);
      if (!reading.classes().isEmpty()) {
        options.classes(reading.classes().get(0), reading.classes().get(1));
      }
      Dataset data = Datasets.read(file, options.build());
      Targets targets = data.targets().orElseThrow();
      double[] y =
          targets.isNumeric()
              ? targets.numbers()
              : Arrays.stream(targets.classIndices()).asDoubleStream().toArray();
      describe(
          data.columns(),
          targets,
          List.of(new Shard(Lines.rowsOf(data.features()), y, null)),
          outcome);
    } catch (InvalidInputException e) {
      outcome.add("refused: " + e.getMessage());
    }
    return outcome;
  }

  private List<String> there(Path file, Reading reading, int partitions) {
    List<String> outcome = new ArrayList<>();
    try (Partitioned data =
        TextPartitions.read(spark, file.toString(), reading, partitions, false, outcome::add)) {
      // As after the loss of an executor, the rows must be read again.
      data.shards().unpersist(true);
      describe(data.columns(), data.distinctTargets(), data.shards().collect(), outcome);
    } catch (InvalidInputException e) {
      outcome.add("refused: " + e.getMessage());
    }
    return outcome;
  }

  private static void describe(
      Columns columns, Targets targets, List<Shard> shards, List<String> outcome) {
    outcome.add(columns.names() + " " + columns.target() + " " + targets.classes());
    columns
        .inputs()
        .forEach(input -> outcome.add(input.name() + input.levels() + input.dateOrder()));
    shards.stream().flatMap(TextPartitionsTest::rows).sorted().forEach(outcome::add);
  }
}
