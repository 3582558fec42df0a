package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableHeaderTest {
  private static final String ROWS = "//1.5,2.5,9.5//2.5,0.5,7.5//0.5,1.5,8.5";

  private final Tables tables = new Tables();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "\"400\",\"410\",\"420\"|400 410",
        "# a,b,y|a b",
        "# made today//#a, b, y|a b",
        "0,1,2|0 1",
        "5%,50%,y|5% 50%",
        "Report,2020,//a,b,y|a b",
        "2020-01-01,2020-02-01,2020-03-01|2020-01-01 2020-02-01"
      })
  void theseAreHeaders(String top, String features) {
    Dataset data = tables.read(top + ROWS);
    assertThat(data.columns().names()).containsExactly(features.split(" "));
    assertThat(data.features().rows()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"1.5,?,3|3", ",2,3|3", "1.5,NULL,.|3", "1,2,8|4", "# a note//1.1,2.1,8.1|4"})
  void theseAreRows(String top, int kept) {
    tables.options.dropIncomplete(true);
    Dataset data = tables.read(top + ROWS);
    assertThat(data.columns().names()).containsExactly("1", "2");
    assertThat(data.features().rows()).isEqualTo(kept);
  }

  @Test
  void yearsNeedAnOptionThatSettlesThem() {
    String text = "2018,2019,2020" + ROWS;
    assertThatThrownBy(() -> tables.read(text)).hasMessageContaining("--header or --no-header");
    tables.options.target("2019");
    Columns fitted = tables.read(text).columns();
    assertThat(fitted.names()).containsExactly("2018", "2020");
    assertThat(
            Datasets.read(
                    Tables.stream(text), "t.csv", ReadOptions.builder().columns(fitted).build())
                .features()
                .rows())
        .isEqualTo(3);
    for (boolean header : new boolean[] {true, false}) {
      assertThat(
              Datasets.read(
                      Tables.stream(text), "t.csv", ReadOptions.builder().header(header).build())
                  .features()
                  .rows())
          .isEqualTo(header ? 3 : 4);
    }
  }

  @Test
  void aTableOfCategoriesAloneNeedsNoHeader() {
    assertThat(tables.read("red,big,yes//blue,big,no//red,small,yes").features().rows())
        .isEqualTo(3);
    assertThat(tables.read("colour,size,ripe//blue,big,no//red,small,yes").features().rows())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"rownames|1|row names", "Unnamed: 0|1|row names", "id|2|counts the rows"})
  void anIndexIsSkippedOrFittedWithANote(String name, int features, String note) {
    String rows =
        IntStream.rangeClosed(1, 12).mapToObj(i -> i + ",0.5,2").collect(Collectors.joining("//"));
    assertThat(tables.read(name + ",a,y//" + rows).columns().count()).isEqualTo(features);
    assertThat(tables.warnings).singleElement().asString().contains(note);
  }
}
