package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,b,y\n1.5,2,7\n-3,4e2,8\n",
        "\uFEFF\"a\";\"b\";\"y\"\r\n1,5;2;7\r\n\r\n\u22123;400;8",
        "a,b,y\n1.5,2,7,\n-3,400,8,\n",
        "sep=;\na;b;y\n1.5;2;7\n-3;400;8\n;;\n",
        "Results, 2020\n\n a , b , y \n 1.5 , \"2\" , 7 \n -3 , 400 , 8\n",
        "Results,,,\na,b,y,\n1.5,2,7,\n-3,400,8,\n",
        "\ta\tb\ty\nfirst\t1,5\t2\t7\nsecond\t-3\t400\t8\n",
        "\"a\" \"b\" \"y\"\n\"row 1\"   1.5 2 7\n\"row 2\"    -3 400 8\n",
        "# note, with a comma\na,b,y\r\"1,5\",2,7\r-3,400,8\r"
      })
  void everyDialectGivesTheSameData(String text) {
    Dataset data = read(text, DEFAULTS);
    assertThat(data.columns().names()).containsExactly("a", "b");
    assertThat(data.columns().target()).hasValue("y");
    assertThat(data.features().times(new double[] {1, 1000})).containsExactly(2001.5, 399_997);
    assertThat(data.targets().orElseThrow().numbers()).containsExactly(7, 8);
  }

  @Test
  void withoutAHeaderColumnsAreNumberedAndWordsAreLabels() {
    Dataset data =
        read("ash,1,2\n\"elm, \"\"wych\"\"\",3,4\n", ReadOptions.builder().target("1").build());
    assertThat(data.features().rows()).isEqualTo(2);
    assertThat(data.targets().orElseThrow().classes()).containsExactly("ash", "elm, \"wych\"");
  }

  @Test
  void aCountingFirstRowIsAHeaderOnlyWhereItCannotBeData() {
    assertThat(read("0,1,2\n1.0,3.5,5.0\n2.0,2.5,9.0\n", DEFAULTS).features().rows()).isEqualTo(2);
    assertThatThrownBy(() -> read("0,1,2\n1,3,5\n2,2,9\n", DEFAULTS))
        .hasMessageContaining("may be a header or a row");
  }

  @Test
  void aBlankTargetColumnCanBeIgnoredForPrediction() {
    ReadOptions.Builder like = ReadOptions.builder().columns(Columns.named(List.of("a", "b"), "y"));
    String text = "a,b,y\n1,2,\n3,4,\n";
    assertThatThrownBy(() -> read(text, like.build())).hasMessageContaining("--ignore the column");
    Dataset data = read(text, like.ignore("y").build());
    assertThat(data.features().times(new double[] {1, 0})).containsExactly(1, 3);
    assertThat(data.targets()).isEmpty();
  }

  @Test
  void aModelsColumnsAreFoundByNameAndOthersNeverParsed() {
    ReadOptions like = ReadOptions.builder().columns(Columns.named(List.of("a", "b"), "y")).build();
    Dataset data = read("note,b,a\nx,1,2\ny,3,4\n", like);
    assertThat(data.features().times(new double[] {1, 0})).containsExactly(2, 4);
    assertThat(data.targets()).isEmpty();
    assertThatThrownBy(() -> read("a,y\n1,2\n", like)).hasMessageContaining("needs the column 'b'");
  }

  @Test
  void incompleteRowsAreDroppedAndCountedOnRequest() {
    List<String> warnings = new ArrayList<>();
    ReadOptions options =
        ReadOptions.builder().dropIncomplete(true).ignore("id").warnings(warnings::add).build();
    assertThat(read("id,a,y\n,1,2\nq,NA,3\nr,4,\n", options).features().rows()).isEqualTo(1);
    assertThat(warnings).containsExactly("t.csv: dropped 2 incomplete rows of 3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.5,x,3/4,5,6/7,8,9|line 1: it is read as the header",
        "level/about 1.5/2/3|line 2: it is read as the header",
        ",a,y/q,1,2/r,3,4/Total,4,6|line 4: the row 'Total' is read as data",
        "level/1//3|line 3: lines without a value are skipped"
      })
  void aDoubtfulReadingIsNeverSilent(String lines, String warning) {
    assertThat(warningsOf(lines)).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"PM2.5/1/2", "0,1,y/1.5,2,3", "0,1,2/1.5,2,3", "t,x1/1,2//3,4", ",0/0,1.5/1,2.5"})
  void anOrdinaryTableGetsNoWarning(String lines) {
    assertThat(warningsOf(lines)).isEmpty();
  }

  @Test
  void aSeparatorAtTheEndOfEachLineAddsNoColumn() {
    assertThat(read("1,2,\n3,4,\n", DEFAULTS).targets().orElseThrow().numbers())
        .containsExactly(2, 4);
    assertThat(Datasets.readSeries(stream("level\n1.5,\n,\n2,\n"), "t", DEFAULTS))
        .containsExactly(1.5, Double.NaN, 2);
  }

  @Test
  void aSeriesKeepsItsGaps() {
    assertThat(
            Datasets.readSeries(
                stream("day,level\nMon,1\nTue,\nWed,NA\nThu,4\n"), "t.csv", DEFAULTS))
        .containsExactly(1, Double.NaN, Double.NaN, 4);
    assertThat(Datasets.readSeries(stream("1.5\n2\n"), "t", DEFAULTS)).containsExactly(1.5, 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a,y/1,2/,3|line 3: column 'a': the value is missing",
        "a,y/1,2/red,3|line 3: column 'a': 'red' is not a number; leave the column out with"
            + " --ignore",
        "a,y/1,2/inf,3|line 3: column 'a': 'inf' is not finite",
        "a,y/1,2/3,total|line 3: column 'y': 'total' is not a number, unlike the value on line 2",
        "a,b,y/1,2,3/4,5/6,7,8|line 3: it has 2 cells, but the table has 3 columns",
        "a;y/1,5;2/1.5;3|'1.5' goes with a decimal point, but '1,5' on line 2",
        "a,y/\"1,234\",2/5,6|'1,234' may be 1234 or 1.234",
        "level/1,5/2,5|its commas may be decimal",
        "a,a,y/1,2,3|two columns are called 'a'",
        "a,y/\"1,2/3,4|line 2: a quote opens here",
        "a,y/1,2/#DIV!,3|line 3: column 'a': '#DIV!' is not a number",
        "a,y/1,2/#7,3|line 3: column 'a': '#7' is not a number",
        "a,y,/1,2,3|column 3 has no name",
        "a,y/1,2/3,|line 3: column 'y': the value is missing",
        "a,y|it has no rows"
      })
  void anAmbiguousOrBrokenTableIsRefusedWithItsCause(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n'), DEFAULTS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theFormatIsFoundByContentAndOptionsOfAnotherAreRefused() {
    assertThat(Datasets.read(stream("1 2:3\n0 1:1\n"), "t").columns().names()).isEmpty();
    assertThat(Datasets.read(stream("1 2 3\n0 1 1\n"), "t").columns().names())
        .containsExactly("1", "2");
    assertThatThrownBy(
            () -> Datasets.read(stream("1 2:3\n"), "t", ReadOptions.builder().target("y").build()))
        .hasMessageContaining("are for tables");
  }

  private static List<String> warningsOf(String lines) {
    List<String> warnings = new ArrayList<>();
    Datasets.readSeries(
        stream(lines.replace('/', '\n')),
        "t.csv",
        ReadOptions.builder().warnings(warnings::add).build());
    return warnings;
  }

  private static Dataset read(String text, ReadOptions options) {
    return Datasets.read(stream(text), "t.csv", options);
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
