package io.smartcd.io.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CellStreamTest {
  private static final TableOptions DEFAULTS =
      new TableOptions(null, null, List.of(), List.of(), List.of(), List.of(), null, false, false);

  @Test
  void aSheetsMarginAndTitleAreSkipped() throws IOException {
    Dataset data =
        read(
            sink -> {
              sink.text(0, "Sales by region");
              sink.endRow(1);
              sink.text(2, "region");
              sink.text(3, "y");
              sink.endRow(4);
              for (int i = 0; i < 100; i++) {
                sink.text(2, i % 4 == 0 ? "east" : "west");
                sink.number(3, i);
                sink.endRow(5 + i);
              }
              sink.endRow(105);
            });
    assertThat(data.columns().names()).containsExactly("region=east", "region=west");
    assertThat(data.features().transpose().times(data.targets().orElseThrow().numbers()))
        .containsExactly(1200, 3750);
  }

  @Test
  void sparseRowsStaySparse() throws IOException {
    Dataset data =
        read(
            sink -> {
              sink.header(List.of("a", "b", "c", "grade", "y"), Set.of("grade"));
              sink.number(4, 5);
              sink.number(1, 2);
              sink.endSparseRow(1);
              sink.text(3, "7");
              sink.endSparseRow(2);
            });
    assertThat(data.columns().names()).containsExactly("a", "b", "c", "grade=0", "grade=7");
    assertThat(data.features().storedEntries()).isEqualTo(3);
    assertThat(data.features().times(new double[] {1, 10, 100, 1000, 10_000}))
        .containsExactly(1020, 10_000);
    assertThat(data.targets().orElseThrow().numbers()).containsExactly(5, 0);
  }

  @Test
  void aProvidersRefusalGetsTheFilesName() {
    assertThatThrownBy(
            () ->
                read(
                    sink -> {
                      throw new InvalidInputException("it is damaged");
                    }))
        .hasMessage("t: it is damaged");
  }

  private static Dataset read(CellStream.Producer producer) throws IOException {
    return TableReader.dataset(new CellStream("t", producer, note -> {}), DEFAULTS, note -> {});
  }
}
